package whokeyed.hil.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The range and the labels in a crowded harbour that also hears ships far out at sea. */
@Tag("slow")
@Timeout(120)
class HarbourViewIT extends ViewInBrowser {
    /** A minute before midnight. */
    private static final long START = 1_717_286_340;

    /** Targets on one bearing, and their ranges in miles. */
    private static final double[] IN_LINE = {0.9, 1.1, 14, 0.06};

    private static final int NEAR = 0;
    private static final int NEIGHBOUR = 1;
    private static final int FAR = 2;
    private static final int ALONGSIDE = 3;

    @Test
    void autoShowsTheHarbourThenEachCallerAndDoesNotFollowAWaveringAnswer() throws Exception {
        open("-", "--listen", 0);
        double harbour = rangeAt(0);
        assertThat(harbour).isBetween(1.0, 2.0);
        assertThat(rangeAt(1, call("calling", 1, 1.2, FAR, NEAR))).isEqualTo(harbour);
        assertThat(rangeAt(3, call("calling", 1, 3, NEAR, NEIGHBOUR, FAR))).isEqualTo(harbour);
        assertThat(browser.text("#plot .label.rival")).contains("HARBOUR TUG 1 · 15%", "TUG 2 · 15% · 14.0 NM");
        send(List.of("""
                {"type":"health","time":%d,"source":"/dev/ttyUSB1","kind":"radar","ok":false,"reason":"the sensor has fallen silent"}\
                """.formatted(START)));
        browser.await(".fault.alarming", "Fault in radar");
        allowSound();
        inspect("dense", snapshot(3));
        assertThat(rangeAt(4, call("calling", 1, 4, FAR, NEAR))).isEqualTo(harbour);
        assertThat(browser.text("#plot .label.caller")).contains("beyond range");
        assertThat(rangeAt(5, call("call", 1, 5, NEAR, FAR))).isEqualTo(harbour);

        double sea = rangeAt(12, call("calling", 10, 12, FAR, NEAR));
        assertThat(sea).isBetween(14.0, 24.0);
        inspect("dense-far", snapshot(12));
        assertThat(rangeAt(13, call("call", 10, 13, FAR))).isEqualTo(sea);
        assertThat(rangeAt(42)).isEqualTo(sea);
        assertThat(rangeAt(45)).isEqualTo(sea);
        assertThat(rangeAt(56)).isEqualTo(harbour);

        assertThat(browser.text("#calls")).doesNotContain("2024");
        assertThat(rangeAt(63, call("call", 61, 63, ALONGSIDE))).isLessThanOrEqualTo(0.25);
        assertThat(browser.text("#calls .when")).isEqualTo("00:00:01|2024-06-01 23:59:10|2024-06-01 23:59:01");

        // An answer that has changed for good is followed.
        assertThat(rangeAt(72, call("calling", 70, 72, NEAR))).isEqualTo(harbour);
        assertThat(rangeAt(73, call("calling", 70, 73, FAR))).isEqualTo(harbour);
        assertThat(rangeAt(77, call("calling", 70, 77, FAR))).isEqualTo(sea);
    }

    /** The vessels are real, and the bearing is made up. */
    @ParameterizedTest
    @CsvSource({"signalk-gofree-merrimac, 239, 1, 2", "gpsd-ais-nmea, 195, 0.25, 1"})
    void aRealHarbourFillsThePlotAndItsCallerIsClear(String name, int bearing, double least, double most)
            throws Exception {
        Path real = Path.of(System.getProperty("whokeyed.data"), "nmea", name + ".log");
        assumeTrue(Files.exists(real), "needs the public recordings");
        List<String> log = new ArrayList<>(Files.readAllLines(real, StandardCharsets.ISO_8859_1));
        for (int line = log.size() - 1, seconds = 0; seconds < 4; line--) {
            if (log.get(line).startsWith("$GPRMC")) {
                log.addAll(line + 1, Collections.nCopies(2, withChecksum("$PWKYB," + bearing + ",T,")));
                seconds++;
            }
        }
        Path finder = Files.writeString(
                folder.resolve("finder.toml"), "call_gap = 3\ndf_sigma = 2\ndf_site_sigma = 1\ndf_offset = 0\n");
        List<String> events = replay(Files.write(folder.resolve("real.log"), log), "--config", finder);
        String snapshot = lastSnapshot(events);
        open("-", "--listen", 0);
        send(List.of(snapshot));
        browser.await("#scale", "targets");
        assertThat(rangeMiles()).isBetween(least, most);
        browser.screenshot(SHOTS.resolve(name + "-quiet.png"));
        send(events.stream().filter(line -> line.contains("\"type\":\"call")).toList());
        browser.await("#verdict", "Last call");
        assertThat(browser.count("#plot .halo")).isEqualTo(1);
        assertThat(browser.text("#plot .label.caller")).contains("%").doesNotContain("beyond");
        inspect(name, snapshot);
    }

    /** Sends the events and then that second's snapshot, and gives the range once the page has shown both. */
    private double rangeAt(int second, String... events) throws Exception {
        List<String> lines = new ArrayList<>(List.of(events));
        lines.add(snapshot(second));
        send(lines);
        browser.await("#clock", Instant.ofEpochSecond(START + second).toString().substring(11, 19));
        return rangeMiles();
    }

    private static String name(int target) {
        return "HARBOUR TUG " + target;
    }

    private static String call(String type, double start, double end, int caller, int... rivals) {
        ObjectNode call = new ObjectMapper().createObjectNode().put("type", type);
        call.put("start", START + start).put("end", START + end).put("bearing_deg", 70);
        call.put("bearing_sigma_deg", 2).put("frequency_hz", 156_600_000).put("marine_channel", 12);
        call.put("target", "ais:" + caller).put("name", name(caller)).put("probability", 0.6);
        for (int rival : rivals) {
            call.withArrayProperty("candidates")
                    .addObject()
                    .put("target", "ais:" + rival)
                    .put("probability", 0.15);
        }
        return call.toString();
    }

    /** Ninety vessels are within 1.3 NM, and 150 are from 5 to 40 NM off. */
    private static String snapshot(int second) {
        SplittableRandom random = new SplittableRandom(11);
        ObjectNode snapshot = new ObjectMapper().createObjectNode().put("type", "snapshot");
        snapshot.put("time", START + second);
        snapshot.putObject("own").put("lat", 51.9).put("lon", 4.1).put("heading_deg", 300);
        for (int i = 0; i < 240; i++) {
            double miles = i < 90 ? 1.3 * Math.sqrt(random.nextDouble()) : random.nextDouble(5, 40);
            snapshot.withArrayProperty("targets")
                    .addObject()
                    .put("target", "ais:" + i)
                    .put("name", name(i))
                    .put("bearing_deg", i < IN_LINE.length ? 69 + i : random.nextDouble(360))
                    .put("range_m", 1852 * (i < IN_LINE.length ? IN_LINE[i] : miles))
                    .put("course_deg", random.nextDouble(360))
                    .put("speed_m_s", i % 5 == 0 ? 4 : 0);
        }
        return snapshot.toString();
    }
}
