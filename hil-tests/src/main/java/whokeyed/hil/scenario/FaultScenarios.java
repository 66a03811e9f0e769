package whokeyed.hil.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built-in fault scenarios: one short run, and what each adds to it. */
final class FaultScenarios {
    private static final String BASE = """
            vessels = { tracked = 3, separation_deg = 40 }
            calls = { first_s = 1, length_s = 0.6, gap_s = 0.4 }
            own_ship = { course_deg = 70, speed_m_s = 3, heading_rate_hz = 5 }
            df.rate_hz = 20
            radar.period_s = 0.4
            """;

    private static final Map<String, String> SOURCES = new LinkedHashMap<>();

    static {
        add("bit-errors", "Bits flip in frames and in sentences.", 5, onBothFormats("bit_errors"));
        add("lost-bytes", "Bytes go missing from frames and from sentences.", 5, onBothFormats("lost_bytes"));
        add("doubled-bytes", "Bytes come twice in frames and in sentences.", 5, onBothFormats("doubled_bytes"));
        add("garbage", "Sensors reset in mid-message and send garbage.", 5, onBothFormats("garbage"));
        add("silence", "The level sensor falls silent.", 8, fault("silence", "level", "at_s = 1.8", "for_s = 3.6"));
        add("drift", "The level sensor's clock gains 2%.", 6, fault("drift", "level", "at_s = 0.5", "for_s = 5.5"));
        add("restart", "The level sensor's counter restarts in mid-call.", 5, fault("restart", "level", "at_s = 2.3"));
        add(
                "flood",
                "The GPS's line babbles at full speed.",
                5,
                fault("flood", "own_ship", "at_s = 1.5", "for_s = 1.5"));
        String unplug = fault("unplug", "level", "at_s = 1.3", "for_s = 0.6");
        add("unplug", "The level sensor is unplugged in mid-call, and plugged in again.", 5, unplug);
        add("unplug-service", "The same, for a session leader without privileges.", 5, unplug + fault("service", ""));
        add("late-port", "The radar's port appears after start-up.", 5, fault("late_port", "radar", "at_s = 1.7"));
        add(
                "stalled-reader",
                "Nobody reads standard output, while noise makes thousands of edges.",
                5,
                """
                df.fitted = false

                [level]
                rate_hz = 20000
                samples_per_message = 100
                baud = 921600
                sigma = 300
                rise_rate = 1e5
                fall_rate = 1e5
                """ + fault("stalled_reader", "", "at_s = 0.3", "for_s = 4"));
        add("full-disk", "The recording cannot grow.", 5, fault("full_disk", "", "at_s = 1", "for_s = 2"));
        add("clock-jump", "The wall clock goes back an hour in mid-call.", 5, fault("clock_jump", "", "at_s = 2.1"));
        add("sigterm", "The processor is stopped in mid-call.", 5, fault("sigterm", "", "at_s = 3.4"));
    }

    private FaultScenarios() {}

    /** The TOML text of each, by name. */
    static Map<String, String> sources() {
        return Collections.unmodifiableMap(SOURCES);
    }

    private static void add(String name, String description, int durationS, String rest) {
        SOURCES.put(
                name,
                "version = 1\ndescription = \"" + description + "\"\nduration_s = " + durationS + "\n" + BASE + rest);
    }

    private static String onBothFormats(String kind) {
        return fault(kind, "level", "at_s = 1", "for_s = 3") + fault(kind, "df", "at_s = 1", "for_s = 3");
    }

    private static String fault(String kind, String sensor, String... keys) {
        return "\n[[fault]]\nkind = \"" + kind + "\"\n" + (sensor.isEmpty() ? "" : "sensor = \"" + sensor + "\"\n")
                + Stream.of(keys).map(key -> key + "\n").collect(Collectors.joining());
    }
}
