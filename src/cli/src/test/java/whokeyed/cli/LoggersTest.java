package whokeyed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as other people's equipment and loggers write them. */
class LoggersTest {
    private static final String FOLDER = "src/test/resources/stations/";
    private static final long START_MS = 1_717_243_200_000L;

    /** Milliseconds from the start, and a sentence. */
    private static final List<Map.Entry<Integer, String>> LINES = List.of(
            Map.entry(0, checked("RATTM,1,2.0,60.0,T,,,,,,N,ANNA,T")),
            Map.entry(0, checked("RATTM,2,2.0,150.0,T,,,,,,N,BERTA,T")),
            Map.entry(1000, checked("PWKYB,60.0,T,2.0")),
            Map.entry(2000, checked("PWKYB,60.5,T,2.0")),
            Map.entry(2000, checked("PWKYB,61.5,T,2.0").replace("61.5", "91.5")),
            Map.entry(9000, checked("PWKYB,150.0,T,2.0")));

    @TempDir
    Path folder;

    private static String checked(String body) {
        return String.format("$%s*%02X", body, body.chars().reduce(0, (a, b) -> a ^ b));
    }

    /** In a form, %1$ is the time in milliseconds, %2$ in seconds, %3$ the sentence, %4$ the time two hours east, and %5$ in UTC. */
    private static String log(String form) {
        return LINES.stream()
                .map(line -> {
                    long ms = START_MS + line.getKey();
                    String gatehouse = checked("PGHP,1,2024,6,1,12,0," + line.getKey() / 1000 + ",0,219,,2190047,1,00");
                    return String.format(
                                    form.replace("PGHP", gatehouse),
                                    ms,
                                    ms / 1000,
                                    line.getValue(),
                                    Instant.ofEpochMilli(ms).atOffset(ZoneOffset.ofHours(2)),
                                    Instant.ofEpochMilli(ms).atOffset(ZoneOffset.UTC))
                            + "\r\n";
                })
                .collect(Collectors.joining());
    }

    private static List<String> calls(Invocation run) throws IOException {
        return run.json().stream()
                .filter(event -> event.get("type").asText().equals("call"))
                .map(call ->
                        call.get("start").decimalValue().stripTrailingZeros().toPlainString() + " "
                                + call.path("name").asText(call.get("target").asText()) + " " + call.get("bearings"))
                .toList();
    }

    private static void assertSameCalls(Invocation run) throws IOException {
        assertThat(calls(run)).containsExactly("1717243201 ANNA 2", "1717243209 BERTA 1");
        assertThat(run.err())
                .contains("\"bad_frames\":1,", "checksum does not match")
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\c:%2$d\\%3$s",
                "%1$d,NMEA0183,/dev/ttyUSB0,X,\"%3$s<0D><0A>\"",
                "%5$tFT%5$tT.000Z,NMEA0183,,\"%3$s\"",
                "%1$d;N;%3$s",
                "%1$d %3$s",
                "%2$d.000\t%3$s",
                "%2$d,%3$s",
                "%5$tF %5$tT %3$s",
                "%5$tF %5$tT,000 INFO: %3$s",
                "[%4$tFT%4$tT.000000+02:00] %3$s",
                "\"%4$tFT%4$tT+0200\";\"%3$s\"",
                "%3$s,s1234,d-119,r003669958,%2$d",
                "%3$s %1$d",
                "PGHP%n%3$s",
                "UdPbC\0\\s:RA0001,c:%1$d\\%3$s"
            })
    void eachFormGivesTheSameCallsAndItsChecksumsStillCount(String form) throws IOException {
        assertSameCalls(Invocation.withInput(log(form), "replay", "-", "--json"));
    }

    private static byte[] gzip(String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.ISO_8859_1));
        }
        return bytes.toByteArray();
    }

    @Test
    void gzipIsReadThroughAllItsMembersAndACutOneAsFarAsItGoes() throws IOException {
        String text = log("%1$d %3$s");
        Path file = Files.write(folder.resolve("log.gz"), gzip(text.substring(0, 70)));
        Files.write(file, gzip(text.substring(70)), StandardOpenOption.APPEND);
        assertSameCalls(Invocation.of("replay", file, "--json"));
        byte[] whole = gzip(text);
        Invocation cut = Invocation.of("replay", Files.write(file, Arrays.copyOf(whole, whole.length - 6)), "--json");
        assertThat(calls(cut)).hasSize(2);
        assertThat(cut.err()).contains("cut short or damaged");
    }

    @Test
    void aLogWithNoTimeIsToldOf() {
        assertThat(Invocation.withInput(log("%3$s"), "replay", "-").err()).contains("no line has a usable time");
    }

    @ParameterizedTest
    @CsvSource({"opencpn-monitor.csv, 1717243200.5", "signalk.log, 1717243200.5", "trailing-time.log, 1717243200"})
    void aLoggersOwnSampleGivesItsTwoCalls(String file, String start) throws IOException {
        Invocation run = Invocation.of("replay", FOLDER + file, "--json", "--lat", 54.5, "--lon", 10.5);
        assertThat(calls(run))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith(start + " ais:211000001"),
                        second -> assertThat(second).startsWith(start.replace("3200", "3240") + " ais:211000002"));
        assertThat(run.err()).contains("\"bad_frames\":0,");
    }

    @ParameterizedTest
    @CsvSource({"hdm.log, ALPHA", "ttd.log, radar:1", "iec450.log, ais:211000001", "packed.log.gz, ais:211000001"})
    void otherEquipmentNamesItsCaller(String file, String caller) throws IOException {
        Invocation run = Invocation.of("replay", FOLDER + file, "--json");
        assertThat(calls(run).get(0)).contains(" " + caller + " ");
        assertThat(run.err()).contains("\"bad_frames\":0,").doesNotContain("connect");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv-bad-checksum.csv", "damaged-star.log"})
    void aDamagedHeadingIsRefused(String file) {
        assertThat(Invocation.of("decode", FOLDER + file).out())
                .contains("1 refused")
                .doesNotContain("38.0 deg");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    $PASHR,120000,37.0,T,0,0,0~%020/8        | $PASHR is heard, but is not read      | compass
    %020/8~$HCHPR,1,37.0,0,0~%020/8~%020/8   | $HCHPR is heard, but is not read      | nothing
    $HCHDM,37.0,M~%020/8                     | the compass is magnetic               | connect a compass
    $HETHS,,V~%020/8                         | its reading is not valid              | connect a compass
    $GPGGA,,,,,,0~$RATLL,1,5430.0,N,01030.0,E,,,T~$PWKYB,1,T | the GPS has no fix    | connect a GPS
    $RARSD,0,0,0~$PWKYB,1,T                  | $RARSD is heard, but is not read      | connect a radar
    $RATTM,1,2,60,R,,,,,,N,,T~$PWKYB,1,T     | none has been placed yet              | connect a radar
    """)
    void aMessageNamesWhatIsThereAndDoesNotAskForIt(String lines, String said, String unsaid) {
        assertThat(Invocation.withInput(lines.replace('~', '\n') + "\n", "replay", "-")
                        .err())
                .contains(said)
                .doesNotContain(unsaid);
    }
}
