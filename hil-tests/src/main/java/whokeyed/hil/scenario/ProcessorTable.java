package whokeyed.hil.scenario;

import java.util.Map;
import org.tomlj.Toml;

/**
 * A table of the processor's configuration file, for what no flag can say.
 *
 * @param line the line whose port it names, or empty
 */
public record ProcessorTable(String heading, String line, Map<String, Double> values) {
    /** As TOML, given the lines' ports by their names. A log has none. */
    public String toml(Map<String, String> ports) {
        StringBuilder toml = new StringBuilder("\n[" + heading + "]\n");
        if (ports.containsKey(line)) {
            toml.append("port = \"" + Toml.tomlEscape(ports.get(line)) + "\"\n");
        }
        values.forEach((key, value) -> toml.append(key + " = " + ProcessorSettings.plain(value) + "\n"));
        return toml.toString();
    }
}
