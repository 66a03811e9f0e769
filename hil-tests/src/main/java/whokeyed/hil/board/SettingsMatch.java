package whokeyed.hil.board;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whokeyed.hil.scenario.Scenario;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Holds a device's settings event to a scenario's flags. What they leave out must have its default, or be learned if
 * the scenario is one of learning. A device may also learn a setting to which they give its default.
 */
public final class SettingsMatch {
    private static final String UNSET = "unset";
    private static final String LEARNED = "learned";

    /** These suit the board, and the reference does not depend on them. */
    private static final Set<Setting<?>> FREE =
            Set.of(Setting.CHANNELS, Setting.MAX_TARGETS, Setting.MAX_CALLS, Setting.STEP_US);

    private SettingsMatch() {}

    static List<String> differences(Scenario scenario, JsonNode event) {
        boolean learning = scenario.recorded() != null
                || (scenario.hasBearings() && Double.isNaN(scenario.model().dfSigmaDeg()));
        Set<Setting<?>> learned = learned(event);
        List<String> flags = scenario.flags();
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < flags.size(); i += 2) {
            given.put(flags.get(i), flags.get(i + 1));
        }
        List<String> differences = new ArrayList<>();
        for (Setting<?> setting : Setting.values()) {
            String wanted =
                    given.getOrDefault(setting.flag(), learning && setting.isLearned() ? LEARNED : fallback(setting));
            JsonNode value = event.path(setting.key());
            String stated = value.isNumber() ? plain(value.asDouble()) : value.asText(UNSET);
            String found = learned.contains(setting) ? LEARNED : stated;
            if (!FREE.contains(setting) && !wanted.equals(found) && !wanted.equals(stated)) {
                differences.add(setting.key() + " is " + found + ", not " + wanted);
            }
        }
        if (event.path("channels_with_own_settings").asInt() > 0) {
            differences.add("it has [channel.N] tables, which may override the rest");
        }
        return differences;
    }

    /** The settings that the device was not given, and learns. */
    public static Set<Setting<?>> learned(JsonNode event) {
        Set<String> keys = new HashSet<>();
        event.path(LEARNED).forEach(key -> keys.add(key.asText()));
        return Stream.of(Setting.values())
                .filter(setting -> keys.contains(setting.key()))
                .collect(Collectors.toSet());
    }

    private static String fallback(Setting<?> setting) {
        return new Settings(Map.of()).shown(setting).orElse(UNSET);
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
