package whokeyed.hil.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The built-in scenarios for sweeps: half an hour of traffic, and what each kind of finder changes in it. */
public final class FinderScenarios {
    /** How many tracked vessels each kind is tried among. */
    public static final List<Integer> CROWDS = List.of(8, 20);

    /** The untracked vessels are many, so that their calls come from all round, and not from a few places. */
    private static final List<String> BASE = List.of(
            "duration_s = 1900",
            "vessels.untracked = 200",
            "vessels.range_m = [1852, 11112]",
            "vessels.speed_m_s = [2, 8]",
            "vessels.turn_deg_s = [0.6, 2]",
            "calls.gap_s = [1.5, 2]",
            "calls.order = \"random\"",
            "calls.untracked_share = 0.15",
            "own_ship.heading_rate_hz = 1",
            "level.fitted = false",
            "df.model = \"learned\"");

    private static final String BENT = "df.deviation_deg = [4, 0, 5, 0]";
    private static final Map<String, String> KINDS = new LinkedHashMap<>();
    private static final Map<String, String> SOURCES = new LinkedHashMap<>();

    static {
        add("plain", "Scatter of 3 degrees, and 1 that a call shares.");
        add("noisy", "Scatter of 8 degrees.", "df.sigma_deg = 8");
        add("smoothed", "Scatter of 5 degrees, correlated over 2 s.", "df.sigma_deg = 5", "df.correlation_s = 2");
        add("shared", "A call shares 4 degrees of error.", "df.site_sigma_deg = 4");
        add("bent", "Deviation of 4 sin t + 5 sin 2t degrees.", BENT);
        add("askew", "Mounted 7 degrees askew.", "df.offset_deg = 7");
        add("stepped", "Steps of 22.5 degrees.", "df.step_deg = 22.5");
        add("far-askew", "Mounted 115 degrees askew.", "df.offset_deg = -115");
        add(
                "outliers",
                "A shared error with heavy tails, and one bearing in ten an outlier.",
                "df.site_sigma_deg = 2",
                "df.wide_call_share = 0.1",
                "df.outlier_share = 0.1");
        add(
                "reversing",
                "One bearing in ten is reversed, and one whole call in twenty.",
                "df.reversed_share = 0.1",
                "df.reversed_call_share = 0.05");
        add("held", "Scatter of 5 degrees, and each bearing is sent five times.", "df.sigma_deg = 5", "df.hold = 5");
        add(
                "lasting",
                "A shared error of 3 degrees stays with a vessel for minutes.",
                "df.site_sigma_deg = 3",
                "df.site_correlation_s = 180");
        add(
                "turning",
                "The bent finder, on a boat that turns 3 degrees a second.",
                BENT,
                "df.reference = \"relative\"",
                "own_ship.speed_m_s = 4",
                "own_ship.turn_deg_s = 3",
                "own_ship.heading_rate_hz = 5");
        add(
                "near",
                "Large vessels at 200 to 600 m, on a radar whose 3 degrees of error last.",
                "vessels.range_m = [200, 600]",
                "vessels.speed_m_s = [1, 3]",
                "vessels.turn_deg_s = [3, 6]",
                "vessels.radio_forward_m = [-30, 30]",
                "radar.sigma_deg = 3",
                "radar.correlation_s = 18");
        add("knocked", "Knocked 10 degrees round, half way through.", "df.knock_deg = 10");
        add("talkative", "One untracked vessel makes a quarter of the calls.", "calls.talkative_share = 0.25");
        add("one-sided", "All vessels lie within 120 degrees.", "vessels.sector_deg = [30, 150]");
    }

    private FinderScenarios() {}

    /** Each kind's description, by its scenarios' name less the number of vessels at its end. */
    public static Map<String, String> kinds() {
        return Collections.unmodifiableMap(KINDS);
    }

    /** The TOML text of each scenario, by name. */
    public static Map<String, String> sources() {
        return Collections.unmodifiableMap(SOURCES);
    }

    private static void add(String kind, String description, String... changes) {
        String stem = "finder-" + kind + "-";
        KINDS.put(stem, description);
        for (int tracked : CROWDS) {
            List<String> head =
                    List.of("version = 1", "description = \"" + description + "\"", "vessels.tracked = " + tracked);
            Map<String, String> byKey = Stream.of(head, BASE, List.of(changes))
                    .flatMap(List::stream)
                    .collect(Collectors.toMap(
                            line -> line.substring(0, line.indexOf(' ')),
                            line -> line,
                            (base, change) -> change,
                            LinkedHashMap::new));
            SOURCES.put(stem + tracked, String.join("\n", byKey.values()) + "\n");
        }
    }
}
