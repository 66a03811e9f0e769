package whokeyed.cli.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.cli.Invocation;
import whokeyed.cli.Terminal;
import whokeyed.cli.table.Table;

/** Tables as oscilloscopes, loggers and R write them. In the short ones, a tilde ends a line. */
class InstrumentFilesTest {
    private static String file(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(InstrumentFilesTest.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Invocation filter(String table) {
        return Invocation.withInput(
                table.replace('~', '\n'), "filter", "-", "--low", "0", "--high", "10", "--sigma", "1");
    }

    static List<String> column(Invocation run, int column) {
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out().lines().skip(1).map(row -> row.split(",")[column]).toList();
    }

    static long edges(Invocation run) {
        List<String> states = column(run, 4);
        return IntStream.range(1, states.size())
                .filter(i -> !states.get(i).equals(states.get(i - 1)))
                .count();
    }

    static double key(Invocation fit, String key) {
        assertThat(fit.exit()).as(fit.err()).isZero();
        return fit.out()
                .lines()
                .filter(line -> line.startsWith(key + " = "))
                .mapToDouble(line -> Double.parseDouble(line.substring(key.length() + 3)))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            photon-counts.csv     | 1500 | 18 | 1000    | 0          | are counts
            square-slow-edges.csv | 1000 | 9  | 1000000 | 0          | correlated
            missing-marker.csv    | 240  | 7  | 1       | 0          | :43: taking '-9999' as a missing sample, in 5 rows
            over-range.csv        | 240  | 7  | 250000  | -0.00048   | :34: taking '∞' as a missing sample
            r-row-names.csv       | 240  | 7  | 1000    | 0          | reading lux
            scope-side-block.csv  | 240  | 7  | 250000  | -0.00048   | reading column 5
            scope-increment.csv   | 240  | 7  | 250000  | -0.00048   | reading CH1
            epoch-ms.csv          | 240  | 7  | 50      | 1709625600 | Unix time in milliseconds
            clock-times.csv       | 240  | 7  | 0.1     | 1709625600 | fitted to 240
            """)
    void everyRowAndEdgeIsFoundAtTheRightRate(String name, int rows, int edges, String rate, String start, String note)
            throws IOException {
        Invocation run = Invocation.withInput(file(name), "filter", "-");
        assertThat(column(run, 0)).hasSize(rows).startsWith(start);
        assertThat(edges(run)).isEqualTo(edges);
        assertThat(run.err()).contains("level_rate = " + rate + "\n", note).doesNotContain("warning");
    }

    @Test
    void photonCountsAreAsRightAsWithTheTrueModel() throws IOException {
        List<String> truth = file("photon-counts.csv").lines().skip(1).toList();
        List<String> states = column(Invocation.withInput(file("photon-counts.csv"), "filter", "-"), 4);
        assertThat(IntStream.range(0, 1500).filter(i -> !truth.get(i).endsWith(states.get(i))))
                .hasSizeLessThanOrEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"scope-increment.csv, CH2, 1.8, 250000", "square-slow-edges.csv, value, 5, 1000000"})
    void theLevelsAreWhereTheSignalSettles(String name, String column, double high, double rate) throws IOException {
        Invocation fit = Invocation.withInput(file(name), "fit", "-", "--column", column);
        assertThat(key(fit, "level_rate")).isEqualTo(rate);
        assertThat(key(fit, "low")).isCloseTo(0, within(0.05));
        assertThat(key(fit, "high")).isCloseTo(high, within(0.05));
    }

    @Test
    void everyEngineAndLagWhitensAlike() throws IOException {
        String square = file("square-slow-edges.csv");
        assertThat(column(Invocation.withInput(square, "filter", "-", "--lag", "50", "--engine", "float"), 4))
                .isEqualTo(column(Invocation.withInput(square, "filter", "-"), 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x-axis,1~second,Volt~-2e-3,7~0,8~2e-3,6                                  | -0.002 0 0.002
            X,CH1~Second,Volt~0,7~2,8~4,6                                            | 0 2 4
            millis,a0~100,7~120,8~140,6                                              | 0.1 0.12 0.14
            Time (min),v~0,7~0.5,8~1,6                                               | 0 30 60
            Zeit (ms);U~0;7~2,5;8~5;6                                                | 0 0.0025 0.005
            TimeUS,v~0,7~500,8~1000,6                                                | 0 0.0005 0.001
            v,Elapsed time [h]~7,1~8,2~6,3                                           | 3600 7200 10800
            1709625600,7~1709625602,8~1709625604,6                                   | 1709625600 1709625602 1709625604
            ts,v~1709625600000000,7~1709625600500000,8~1709625601000000,6            | 1709625600 1709625600.5 1709625601
            when,v~23:59:59.5,7~00:00:00.0,8~00:00:00.5,6                            | 86399.5 86400 86400.5
            Date,Time,v~05.03.2024,23:59,7~06.03.2024,00:00,8~06.03.2024,00:01,6     | 86340 86400 86460
            1970-01-01T01:00:01+01:00,7~1970-01-01T00:00:02Z,8~1970-01-01 00:00:03,6 | 1 2 3
            d,v~1/1/1970 11:00 PM,7~1/2/1970 12:00 AM,8~1/2/1970 1:00 AM,6           | 82800 86400 90000
            d,v~01/01/1970,7~02/01/1970,8~03/01/1970,6                               | 0 86400 172800
            d,v~01-Jan-1970 00:01,7~01-Jan-1970 00:02,8~01-Jan-1970 00:03,6          | 60 120 180
            X,CH1,Start,Increment,~Sequence,Volt,-1,0.5,~0,7,~1,8,~2,6,              | -1 -0.5 0
            Sample Interval,4 ms~~n,v~0,7~1,8~2,6                                    | 0 0.004 0.008
            '# Sample rate: 2 kHz~7~8~6'                                             | 0 0.0005 0.001
            TOA5,pier~TIMESTAMP,RECORD,v~TS,RN,lx~,,Avg~0:00:01,0,7~0:00:02,1,8~0:00:03,2,6 | 1 2 3
            "t_s" "v"~"1" 0 7~"2" 2 8~"3" 4 6                                        | 0 2 4
            """)
    void timesAreReadAsWritten(String table, String times) {
        Invocation run = filter(table);
        assertThat(String.join(" ", column(run, 0))).isEqualTo(times);
        assertThat(column(run, 1)).containsExactly("7", "8", "6");
        assertThat(run.err()).doesNotContain("guess");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,-inf~1,8~2,OVER~3,6           | ,8,,6       | taking 'OVER'
            v~7~9.9e37~-999.9~6             | 7,,,6       | taking '9.9e37'
            v~-990~-999~-1010               | -990,-999,-1010 | guess
            "v"~"1",7~"2",8~"3",6           | 7,8,6       | reading v
            time,v~0,7~20,8~40,6            | 7,8,6       | may not be seconds
            time,v~45356.25,7~45356.5,8~45356.75,6 | 7,8,6 | may not be seconds
            0,err~1,7~2,8~3,6               | 7,8,6       | as the header
            Gain,2~t,v~0,7~1,8~2,6          | 7,8,6       | 1 of the rows above
            """)
    void whatIsLeftOutOrGuessedIsTold(String table, String values, String note) {
        Invocation run = filter(table);
        assertThat(String.join(",", column(run, 1))).isEqualTo(values);
        assertThat(run.err()).contains(note);
    }

    @Test
    void aClockThatTicksSlowerThanTheSamplesGivesTheirRate() {
        StringBuilder table = new StringBuilder("time,v\n");
        for (int i = 7; i < 64; i++) {
            table.append("08:00:0" + i / 10 + "," + (i / 9 % 2 * 10 + i % 3 * 0.1) + "\n");
        }
        assertThat(key(Invocation.withInput(table.toString(), "fit", "-"), "level_rate"))
                .isEqualTo(10);
    }

    @Test
    void aSpoiltDateIsRefusedByItsLine() {
        filter("t,v~08:00,1~08:01,2~08:02,1~08:03,1~08:04,1~soon,2").assertRefused("input:7", "not a date");
    }

    @Test
    void aGuessedRateIsSaidInTheConfigurationAndThePlot() throws IOException {
        assertThat(Invocation.withInput(file("r-row-names.csv"), "fit", "-").out())
                .contains("level_rate is a guess");
        LevelSettings none = new LevelSettings(Map.of());
        var terminal = new Terminal(
                new ByteArrayInputStream("1\n2\n".getBytes(StandardCharsets.UTF_8)),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream());
        try (Signal signal = new Signal(terminal, new TableSource(Table.open(terminal, "-"), null, none), none)) {
            assertThat(signal.title()).contains("rate guessed: 1000");
        }
    }
}
