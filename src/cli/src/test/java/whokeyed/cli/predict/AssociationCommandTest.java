package whokeyed.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

class AssociationCommandTest {
    private static final String CASE = "--separation 7 --df-sigma 2 --radar-sigma 8 --count 16";

    private static Invocation predict(String flags) {
        return Invocation.of((Object[]) ("predict association " + flags).split(" ", -1));
    }

    private static JsonNode figures(String flags) throws IOException {
        return predict(flags + " --json").json().get(0);
    }

    @Test
    void allFourErrorsAreGiven() throws IOException {
        JsonNode figures = figures(CASE);
        assertThat(figures.get("rds").asDouble()).isCloseTo(0.016348671, withinPercentage(1e-4));
        assertThat(figures.get("rs")).isEqualTo(figures.get("rds"));
        assertThat(figures.get("ds").asDouble()).isCloseTo(0.12009706, withinPercentage(1e-4));
        assertThat(figures.get("ns").asDouble()).isCloseTo(0.12829859, withinPercentage(1e-4));
        assertThat(predict(CASE).out()).contains("0.01635", "0.1201", "0.1283");
    }

    @Test
    void anErrorRateGivesBackTheCountAndTheSeparationThatHaveIt() throws IOException {
        JsonNode figures = figures(CASE + " --error-rate 0.1283");
        assertThat(figures.get("ns_count").asInt()).isEqualTo(16);
        assertThat(figures.get("ns_separation_deg").asDouble()).isCloseTo(7, within(1e-3));
        assertThat(figures("--separation 0 --error-rate 0.1").get("rs_count").isNull())
                .isTrue();
        assertThat(predict("--count 1 --error-rate 1e-300").out()).contains("none is enough");
    }

    @Test
    void aSimulationRepeatsUntilItsSeedChanges() throws IOException {
        String flags = CASE + " --simulate --trials 2000";
        JsonNode figures = figures(flags);
        assertThat(figures.get("ds_simulated").asDouble())
                .isCloseTo(
                        0.12009706,
                        within(3.5 * figures.get("ds_standard_error").asDouble()));
        assertThat(figures(flags)).isEqualTo(figures);
        assertThat(figures(flags + " --seed 2").get("ds_simulated")).isNotEqualTo(figures.get("ds_simulated"));
    }

    @Test
    void aSigmaThatWrapsRoundTheCompassIsWarnedOf() {
        assertThat(predict("--separation 5 --count 3 --radar-sigma 1e6").err()).contains("only a guide");
    }

    @ParameterizedTest
    @CsvSource({CASE, "--separation 180 --df-sigma 0.01 --radar-sigma 0 --error-rate 0.01"})
    void theCurvesAreDrawn(String flags, @TempDir Path folder) {
        Path file = folder.resolve("curves.svg");
        predict(flags + " --plot " + file);
        assertThat(file).content().contains("<svg", "rgb(0,114,178)", "rgb(213,94,0)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --separation 3                                         | give two of
            --separation -1 --count 2                              | --separation is -1
            --separation NaN --count 2                             | --separation is NaN
            --separation 3 --count 0                               | --count is 0
            --separation 3 --count 2.5                             | --count
            --separation 3 --count 2 --radar-sigma -1              | --radar-sigma is -1
            --separation 3 --count 2 --df-sigma 0 --radar-sigma 0  | must be at least
            --separation 3 --error-rate 5                          | write 1% as 0.01
            --separation 3 --error-rate 0.1 --simulate             | --simulate needs
            --separation 3 --count 2 --seed 4                      | without --simulate
            --separation 3 --count 2 --simulate --trials 1         | --trials is 1
            --separation 3 --count 2 --plot curves.gif             | .png or .svg
            """)
    void aMistakeIsRefusedByName(String flags, String words) {
        predict(flags).assertRefused(words);
    }

    @Test
    void helpHasAnExample() {
        assertThat(predict("--help").out()).contains("Examples:", "(default 0.7)");
    }
}
