package whokeyed.cli.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;

class FilterTest {
    private static final String MODEL = " --low 0 --high 1 --sigma 0.5";
    private static final String KEYED = keyed();

    @TempDir
    Path folder;

    private static String keyed() {
        Random random = new Random(1);
        return IntStream.range(0, 2000)
                .mapToObj(i -> i / 500.0 + "," + (i / 130 % 2 + 0.3 * random.nextGaussian()) + "\n")
                .collect(Collectors.joining());
    }

    private static Invocation run(String input, String line) {
        return Invocation.withInput(input.replace('/', '\n'), (Object[]) line.split(" "));
    }

    private static List<String> column(Invocation run, int column) {
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).startsWith("time_s,value,p_filter,p_smooth,state\n");
        return run.out().lines().skip(1).map(row -> row.split(",")[column]).toList();
    }

    private static Path recording(String name) {
        Path file = Path.of(System.getProperty("whokeyed.data"), "two-level", name);
        assumeTrue(Files.exists(file), "the public recordings are absent");
        return file;
    }

    /** P(high at {@code at} | samples up to {@code last}), summed over every path: levels 0 and 1, sigmas 0.5 and 0.8. */
    private static double overAllPaths(double[] samples, int at, int last) {
        double k = (1 - Math.exp(-0.4)) / 400;
        double[] leave = {100 * k, 300 * k};
        double[] sigma = {0.5, 0.8};
        double[] total = new double[2];
        for (int path = 0; path < 2 << last; path++) {
            double weight = leave[1 - (path & 1)];
            for (int i = 0; i <= last; i++) {
                int state = path >> i & 1;
                if (i > 0) {
                    int before = path >> (i - 1) & 1;
                    weight *= state == before ? 1 - leave[before] : leave[before];
                }
                double z = (samples[i] - state) / sigma[state];
                weight *= Double.isNaN(z) ? 1 : Math.exp(-z * z / 2) / sigma[state];
            }
            total[path >> at & 1] += weight;
        }
        return total[1] / (total[0] + total[1]);
    }

    @ParameterizedTest
    @CsvSource({
        "fixed,1,0,99",
        "float,1,0,99",
        "fixed,1e-13,0,3",
        "float,1e-13,0,3",
        "fixed,1e9,-1e15,0",
        "fixed,1,0,8",
        "fixed,1,0,9"
    })
    void aGivenModelGivesTheTextbookProbabilitiesAtAnyScale(String engine, double scale, double offset, int lag) {
        double[] samples = {0.1, -0.3, 0.9, 1.4, Double.NaN, 0.6, 3, 0.2, 0.45};
        String input =
                Arrays.stream(samples).mapToObj(x -> x * scale + offset + "/").collect(Collectors.joining());
        Invocation run = run(
                input,
                "filter - --rise-rate 100 --fall-rate 300 --engine %s --lag %s --low %s --high %s --sigma %s --sigma-high %s"
                        .formatted(engine, lag, offset, offset + scale, 0.5 * scale, 0.8 * scale));
        assertThat(column(run, 0)).hasSize(samples.length);
        for (int i = 0; i < samples.length; i++) {
            double smooth = overAllPaths(samples, i, Math.min(samples.length - 1, i + lag));
            assertThat(Double.parseDouble(column(run, 2).get(i))).isCloseTo(overAllPaths(samples, i, i), within(1e-6));
            assertThat(Double.parseDouble(column(run, 3).get(i))).isCloseTo(smooth, within(1e-6));
            assertThat(column(run, 4).get(i)).isEqualTo(smooth > 0.5 ? "1" : "0");
        }
    }

    @Test
    void thePrintedModelGivesTheSameRowsAndSuitsTheStation() throws IOException {
        Invocation fit = run(KEYED, "fit -");
        assertThat(fit.out()).startsWith("version = 1\nlevel_rate = 500\n").doesNotContain("sigma_high");
        Path config = Files.writeString(folder.resolve("model.toml"), fit.out());
        Invocation fitted = run(KEYED, "filter -");
        assertThat(fitted.err()).contains(fit.out());
        assertThat(Invocation.withInput(KEYED, "filter", "-", "--config", config)
                        .out())
                .isEqualTo(fitted.out());
        assertThat(Invocation.withInput("$PWKYB,10,T,\n", "replay", "-", "--config", config)
                        .exit())
                .isZero();
    }

    @Test
    void picturesAreSavedByTheirEnding() throws IOException {
        Invocation.withInput(KEYED, "filter", "-", "--plot", folder.resolve("a.png"));
        Invocation.withInput(KEYED, "fit", "-", "--plot", folder.resolve("a.svg"));
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(1400);
        assertThat(folder.resolve("a.svg")).content().contains("<svg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1//-2.5e-1//                      | filter -               | 0 0.001 0.002 | 1  -0.25 | taking 1000
            0.5,7,0/1,8,1/1.5,6,0             | filter -               | 0.5 1 1.5     | 7 8 6    | reading column 2
            n,Time (ms),v/1,0,7/2,20,/3,40,6  | filter -               | 0 0.02 0.04   | 7  6     | reading v
            \uFEFFa,b/3,7/1,NA/2,"6"          | filter - --column B    | 0 0.001 0.002 | 7  6     | --rate
            '#note/a,v/5,7/,/2,6/,'           | filter - --column v    | 0 0.001 0.002 | 7  6     | --rate
            a,b/3,7/1,8/2,6                   | filter - --rate 2      | 0 0.5 1       | 3 1 2    | reading a
            t,v/0 s,7/1 s,8/2 s,6             | filter -               | 0 0.001 0.002 | 7 8 6    | t does not hold plain
            0,1/1,1/2,1/9,1                   | filter -               | 0 1 2 9       | 1 1 1 1  | input:4: the time jumps
            """)
    void columnsAndRateAreFoundAndEveryGuessIsTold(
            String input, String line, String times, String values, String note) {
        Invocation run = run(input, line + MODEL);
        assertThat(String.join(" ", column(run, 0))).isEqualTo(times);
        assertThat(String.join(" ", column(run, 1))).isEqualTo(values);
        assertThat(run.err()).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /          | filter -                                | the file is empty
            value      | fit -                                   | no rows
            v/1/2f     | filter -                                | input:3: '2f' in column 1 is not a number
            v/1/1e999  | filter -                                | input:3
            v/1/#REF!  | filter -                                | input:3: '#REF!'
            t,v/0,5,1  | filter -                                | input:2: 3 cells
            a,b/1,2/3  | filter - --column b                     | input:3: the row ends
            a,b/1,2    | filter - --column 3                     | from 1 to 2, or one of a, b
            t,v/0,1/1e-320,0 | filter -                          | no usable sample rate
            1/2        | fit -                                   | 20 samples or more
            1/2        | filter - --low 1                        | go together
            1/2        | filter - --rate 0                       | --rate is 0
            1/2        | filter - --lag -1                       | --lag is -1
            1/2        | filter - --rate 80 --hum 50             | --hum 50 cannot be removed
            1/2        | filter - --plot a.gif                   | .png or .svg
            1/2        | filter - --low 0 --high 1 --sigma 1e-9  | --engine float
            1/2        | filter nothing.csv                      | nothing.csv: no such file
            """)
    void badInputGetsOneClearLine(String input, String line, String message) {
        run(input, line).assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource({"deepchannel-10.csv, --engine=fixed, 0.08", "deepchannel-78-highnoise.csv, --hum=50, 2"})
    void labelledRecordingsComeOutRightWithNoModelGiven(String name, String flag, double mostPercent)
            throws IOException {
        List<String> truth = Files.readAllLines(recording(name));
        List<String> states = column(Invocation.of("filter", recording(name), flag), 4);
        long wrong = IntStream.range(0, truth.size())
                .filter(i -> !truth.get(i).endsWith(states.get(i)))
                .count();
        System.out.printf("MEASURED %s %s: %.3f%% of samples wrong%n", name, flag, 100.0 * wrong / truth.size());
        assertThat(100.0 * wrong / truth.size()).isLessThanOrEqualTo(mostPercent);
    }

    @Test
    void aRecordingThatHumDominatesIsRefusedWithTheMend() {
        Invocation.of("fit", recording("deepchannel-78-highnoise.csv")).assertRefused("--hum 50");
    }

    @Test
    void aKeyedRadioSpellsItsBits() {
        String states = String.join("", column(Invocation.of("filter", recording("urh-ask-envelope.csv")), 4));
        String bits = Pattern.compile("0+|1+")
                .matcher(states.substring(states.indexOf('1')))
                .replaceAll(run -> run.group()
                        .substring(0, Math.max(1, Math.round(run.group().length() / 295f))));
        // The last bits are silence, which lasts as long as the recording does.
        assertThat(bits.replaceAll("0+$", ""))
                .isEqualTo(Long.toBinaryString(0xb25b6db6c80L).replaceAll("0+$", ""));
    }

    @Test
    void coarseSamplesThatMostlyRepeatOneValueStillShowTheirBursts() {
        String states = String.join("", column(Invocation.of("filter", recording("urh-enocean-envelope.csv")), 4));
        assertThat(Pattern.compile("0{1000,}").splitAsStream(states).filter(burst -> burst.length() > 100))
                .hasSize(3);
        assertThat(states.split("1+").length).as("pulses in them").isBetween(70, 90);
    }
}
