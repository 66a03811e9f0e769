package whokeyed.runtime.settings;

import java.util.Map;
import java.util.Optional;

/**
 * What a {@code [finder.NAME]} table says of one direction finder.
 *
 * @param port the label of the port whose bearings are this finder's
 * @param values what differs from the settings at the top of the file
 */
public record FinderTable(String name, Optional<String> port, Map<Setting<?>, ?> values) {
    /** The most finders that a station follows, whether they have tables or not. */
    public static final int MOST = 8;

    /** Refuses a name that no sensor could send, a setting that is not a finder's, and half a position. */
    public FinderTable {
        if (!name.matches("[!-~]([ -~]{0,38}[!-~])?") || name.matches(".*[,=*\\\\].*")) {
            throw new BadInputException(
                    "a finder's name must be 1 to 40 printable ASCII characters, without , = * or a backslash");
        }
        for (Setting<?> setting : values.keySet()) {
            if (!takes(setting)) {
                throw new BadInputException(setting.key() + " is not a setting of one finder");
            }
        }
        if (values.containsKey(Setting.LAT) != values.containsKey(Setting.LON)) {
            throw new BadInputException("[finder." + name + "]: lat and lon go together: give both, or neither");
        }
        values = Settings.checked(values);
    }

    /** Whether each finder can have its own value of a setting. */
    public static boolean takes(Setting<?> setting) {
        return setting.scope() == Scope.FINDER
                || setting.scope() == Scope.FORMAT
                || setting == Setting.LAT
                || setting == Setting.LON
                || setting == Setting.HEADING;
    }

    /** The table's own value. */
    public <T> Optional<T> given(Setting<T> setting) {
        return Optional.ofNullable(values.get(setting)).map(setting::check);
    }

    /** Whether the finder's bearings come on the port with this label. */
    public boolean isOn(String label) {
        return port.filter(label::equals).isPresent();
    }
}
