package whokeyed.hil.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import whokeyed.runtime.settings.Setting;

/** Holds a device's settings event to a scenario's flags. What the flags leave out must have its default. */
final class SettingsMatch {
    private static final String UNSET = "unset";

    /** These suit the board, and the reference does not depend on them. */
    private static final Set<Setting> FREE = Set.of(Setting.CHANNELS, Setting.MAX_TARGETS, Setting.STEP_US);

    private SettingsMatch() {}

    static List<String> differences(List<String> flags, JsonNode event) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < flags.size(); i += 2) {
            given.put(flags.get(i), flags.get(i + 1));
        }
        List<String> differences = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            String wanted = given.getOrDefault(setting.flag(), fallback(setting));
            JsonNode value = event.path(setting.key());
            String found = value.isNumber() ? plain(value.asDouble()) : value.asText(UNSET);
            if (!FREE.contains(setting) && !found.equals(wanted)) {
                differences.add(setting.key() + " is " + found + ", not " + wanted);
            }
        }
        if (event.path("channels_with_own_settings").asInt() > 0) {
            differences.add("it has [channel.N] tables, which may override the rest");
        }
        return differences;
    }

    private static String fallback(Setting setting) {
        if (Double.isNaN(setting.fallback())) {
            return UNSET;
        }
        return setting.isChoice()
                ? List.of(setting.label().split("\\|")).get((int) setting.fallback())
                : plain(setting.fallback());
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
