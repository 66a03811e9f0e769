package whokeyed.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.BadInputException;

/**
 * Finds what was said of input and output: by a flag, else by its key, else by {@code --service}.
 *
 * @param serviceFolder where the service keeps its files, or null if this is no service
 */
record FlagsAndKeys(ConfigFile config, @Nullable String serviceFolder) {
    /** Where a service's page finds its processor. */
    private static final String SERVICE_EVENTS = "tcp://127.0.0.1:8017";

    List<String> all(List<String> flagValues, String key) {
        List<String> given = flagValues.isEmpty() ? config.values(key) : flagValues;
        if (serviceFolder == null || !given.isEmpty()) {
            return given;
        }
        return switch (key) {
            case "wait", "brief" -> List.of("true");
            case "state" -> List.of(Path.of(serviceFolder, "whokeyed.state").toString());
            case "calls" -> List.of(Path.of(serviceFolder, "calls.csv").toString());
            case "events_out" -> List.of(SERVICE_EVENTS);
            default -> List.of();
        };
    }

    boolean isOn(boolean flag, String key) {
        return flag || all(List.of(), key).contains("true");
    }

    /** The value of a key that takes no list, or null if there is none. Empty text turns a service's default off. */
    @Nullable
    String single(List<String> flagValues, String key) {
        List<String> values = all(flagValues, key);
        if (values.size() > 1) {
            throw new BadInputException(flag(key) + " takes one value");
        }
        return values.isEmpty() || values.get(0).isEmpty() ? null : values.get(0);
    }

    /** A cap that is given in megabytes, as bytes. */
    long capBytes(List<String> flagValues, String key, long usualBytes) {
        String megabytes = single(flagValues, key);
        if (megabytes != null && !megabytes.matches("[1-9]\\d{0,8}")) {
            throw new BadInputException(
                    flag(key) + " is " + megabytes + ", but must be a whole number of megabytes from 1");
        }
        return megabytes == null ? usualBytes : Long.parseLong(megabytes) << 20;
    }

    private static String flag(String key) {
        return "--" + key.replace('_', '-');
    }
}
