package whokeyed.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

class TelegraphCommandTest {
    private static final String SENSOR = "--low -3 --high -2 --sigma 2 --level-rate 3200 --rise-rate 2 --fall-rate 2";

    private static Invocation predict(String flags) {
        return Invocation.of((Object[]) ("predict telegraph " + flags).split(" ", -1));
    }

    @Test
    void gammaAndASensorThatHasItGiveTheSameFigures() throws IOException {
        for (String flags : new String[] {"--gamma 0.01", SENSOR}) {
            Invocation run = predict(flags + " --json");
            JsonNode figures = run.json().get(0);
            Map.of(
                            "gamma", 0.01,
                            "mse_filter", 0.090190333,
                            "mse_smoother", 0.022263341,
                            "error_filter", 0.027174879,
                            "error_smoother", 0.0075009574,
                            "mse_linear_filter", 0.18099751,
                            "mse_linear_smoother", 0.099503719)
                    .forEach((key, value) ->
                            assertThat(figures.get(key).asDouble()).as(key).isCloseTo(value, withinPercentage(1e-4)));
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    void aSensorGetsItsLagInSamplesAndSeconds() throws IOException {
        JsonNode figures = predict(SENSOR + " --json").json().get(0);
        int samples = (int) Math.ceil(1600 * figures.get("lag_switching_times").asDouble());
        assertThat(figures.get("lag_samples").asInt()).isEqualTo(samples).isPositive();
        assertThat(figures.get("lag_s").asDouble()).isEqualTo(samples / 3200.0);
        assertThat(predict(SENSOR).out()).contains("2.717%", "0.7501%", "--lag " + samples + ",");
        assertThat(predict("--gamma 10").out()).contains("No lag is needed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sigma 0.25 --rise-rate 1 --fall-rate 1  | do not hold with levels 4 sigmas apart
            --sigma 2 --rise-rate 200 --fall-rate 200 | do not hold when a level lasts only 5 samples
            --sigma 2 --rise-rate 1 --fall-rate 3     | exact for 1.5 each way
            """)
    void aSensorThatTheTheoryDoesNotDescribeIsToldSo(String flags, String caveat) throws IOException {
        Invocation run = predict("--low 0 --high 1 --json " + flags);
        assertThat(run.err()).hasLineCount(1).contains(caveat);
        assertThat(run.json().get(0).at("/caveats/0").asText()).contains(caveat);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --json                                        | give --gamma, or
            --low 0 --high 1                              | --sigma
            --gamma 0                                     | --gamma is 0
            --gamma NaN                                   | --gamma is NaN
            --gamma much                                  | --gamma
            --gamma 1 --sigma 2                           | not both
            --low 1 --high 1 --sigma 1                    | --high must be above --low
            --low 0 --high 1 --sigma 0                    | --sigma is 0
            --low 0 --high 1 --sigma 1 --fall-rate 0      | --fall-rate must be above 0
            --low 0 --high 1e-9 --sigma 1e9               | the gamma of --sigma
            """)
    void aMistakeIsRefusedByName(String flags, String words) {
        predict(flags).assertRefused(words);
    }

    @Test
    void helpHasAnExampleAndTheParentAsksForASubcommand() {
        assertThat(predict("--help").out()).contains("Examples:", "--rise-rate");
        Invocation.of("predict").assertRefused("subcommand");
    }
}
