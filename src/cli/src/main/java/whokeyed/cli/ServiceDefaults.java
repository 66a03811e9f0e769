package whokeyed.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.BadInputException;

/** What {@code --service FOLDER} means for {@code run} and {@code view}, which find each other by it. */
final class ServiceDefaults {
    private static final String EVENTS = "tcp://127.0.0.1:8017";

    private ServiceDefaults() {}

    /** The values that were given for a key, or else the service's. With no folder, this is no service. */
    static List<String> fill(List<String> given, @Nullable String folder, String key) {
        if (folder == null || !given.isEmpty()) {
            return given;
        }
        return switch (key) {
            case "wait", "brief" -> List.of("true");
            case "state" -> List.of(Path.of(folder, "whokeyed.state").toString());
            case "calls" -> List.of(Path.of(folder, "calls.csv").toString());
            case "events_out" -> List.of(EVENTS);
            default -> List.of();
        };
    }

    /** The one value of a key that takes no list, or null if there is none. Empty text turns a default off. */
    static @Nullable String single(List<String> values, String key) {
        if (values.size() > 1) {
            throw new BadInputException("--" + key.replace('_', '-') + " takes one value");
        }
        return values.isEmpty() || values.get(0).isEmpty() ? null : values.get(0);
    }
}
