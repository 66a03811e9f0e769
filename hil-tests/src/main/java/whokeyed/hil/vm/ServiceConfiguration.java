package whokeyed.hil.vm;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import whokeyed.hil.scenario.Scenario;

/** A scenario's settings as the service's configuration file. All else keeps the service's defaults. */
final class ServiceConfiguration {
    private ServiceConfiguration() {}

    /** The ports are PATH@BAUD, by the names of their lines and in their order. */
    static String toml(Scenario scenario, Map<String, String> ports, String telemetry, @Nullable String idle) {
        StringBuilder toml = new StringBuilder("version = 1\nrecord = \"watch.wkr\"\n");
        toml.append(ports.values().stream()
                .map(ServiceConfiguration::text)
                .collect(Collectors.joining(", ", "port = [", "]\n")));
        toml.append("telemetry = " + text(telemetry) + "\n");
        if (idle != null) {
            toml.append("idle = " + text(idle.toLowerCase(Locale.ROOT)) + "\n");
        }
        List<String> flags = scenario.flags();
        for (int i = 0; i < flags.size(); i += 2) {
            String value = flags.get(i + 1);
            toml.append(flags.get(i).substring("--".length()).replace('-', '_') + " = ");
            toml.append(value.matches("-?\\d+(\\.\\d+)?|true|false") ? value : text(value))
                    .append('\n');
        }
        return toml + scenario.model().tablesToml(ports);
    }

    private static String text(String value) {
        return "\"" + Toml.tomlEscape(value) + "\"";
    }
}
