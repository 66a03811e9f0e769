package whokeyed.cli.locate;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/**
 * Which columns of a table hold the time, the observer's position and the bearing.
 *
 * @param unreadTime a column of times that are not numbers
 */
record BearingColumns(
        @Nullable Column time,
        @Nullable Column unreadTime,
        Column across,
        Column up,
        Column bearing,
        boolean geographic) {
    /** With the factor from its unit to seconds, metres or degrees. */
    record Column(int index, double factor) {}

    private static final Map<String, Double> LENGTHS =
            Map.of("", 1.0, "m", 1.0, "metres", 1.0, "meters", 1.0, "km", 1e3, "nm", 1852.0, "ft", 0.3048);
    private static final Map<String, Double> TIMES =
            Map.of("", 1.0, "s", 1.0, "sec", 1.0, "ms", 1e-3, "us", 1e-6, "min", 60.0);
    private static final Map<String, Double> ANGLES = Map.of(
            "", 1.0, "deg", 1.0, "degrees", 1.0, "dd", 1.0, "rad", Math.toDegrees(1), "radians", Math.toDegrees(1));

    /** Words that may stand beside a coordinate's name. None of them could make it the caller's own. */
    private static final String OF_PLACE =
            "utm|obs|observer|station|stn|site|receiver|rx|tower|gps|own|robot|point|pos|position|grid|coord|coordinate|decimal|wgs84|nad83";

    private static final String OF_BEARING = "true|grid|compass|obs|observed|measured|signal";

    static BearingColumns of(Table table) {
        if (table.header().isEmpty() && (table.columns() == 3 || table.columns() == 4)) {
            int first = table.columns() - 3;
            return new BearingColumns(
                    first == 0 ? null : new Column(0, 1),
                    null,
                    new Column(first, 1),
                    new Column(first + 1, 1),
                    new Column(first + 2, 1),
                    false);
        }
        Column time = find(table, TIMES, "", "time", "t");
        boolean numeric =
                time != null && Arrays.stream(table.preview(time.index())).anyMatch(Double::isFinite);
        boolean geographic = find(table, LENGTHS, "", "east", "x") == null
                && find(table, ANGLES, OF_PLACE, "lat", "latitude") != null;
        return new BearingColumns(
                numeric ? time : null,
                numeric ? null : time == null ? find(table, TIMES, "", "timestamp", "datetime") : time,
                geographic
                        ? require(table, ANGLES, OF_PLACE, "lon", "longitude", "long", "lng")
                        : require(table, LENGTHS, OF_PLACE, "east", "x", "easting", "eastings", "utme", "eutm"),
                geographic
                        ? require(table, ANGLES, OF_PLACE, "lat", "latitude")
                        : require(table, LENGTHS, OF_PLACE, "north", "y", "northing", "northings", "utmn", "nutm"),
                require(table, ANGLES, OF_BEARING, "bearing", "azimuth", "bearings", "az", "azim", "brg", "doa", "lob"),
                geographic);
    }

    /** A bare name is preferred to one with other words beside it. */
    private static @Nullable Column find(Table table, Map<String, Double> units, String beside, String... names) {
        for (String words : new String[] {"", "(?:" + beside + "){0,2}"}) {
            for (String name : names) {
                Pattern pattern = Pattern.compile(words + name + words + "(" + String.join("|", units.keySet()) + ")");
                for (int column = 0; column < table.header().size(); column++) {
                    Matcher match = pattern.matcher(table.key(column).replace("_", ""));
                    if (match.matches()) {
                        return new Column(column, units.getOrDefault(match.group(1), 1.0));
                    }
                }
            }
        }
        return null;
    }

    private static Column require(Table table, Map<String, Double> units, String beside, String... names) {
        Column column = find(table, units, beside, names);
        if (column == null) {
            throw new BadInputException(table.name() + " has no column for " + names[0]
                    + "; name them time_s, east_m, north_m (or lat, lon) and bearing_deg, which is from true north");
        }
        return column;
    }
}
