package whokeyed.cli.locate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.locate.Observation;
import whokeyed.cli.Terminal;
import whokeyed.cli.table.Table;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.BadInputException;

/** A table of bearings, sorted into cases by its {@code id} column. */
final class BearingTable {
    private static final int MOST_ROWS = 5_000_000;
    private static final Map<String, Double> LENGTHS = Map.of("", 1.0, "_m", 1.0, "_km", 1e3, "_nm", 1852.0);
    private static final Map<String, Double> TIMES = Map.of("", 1.0, "_s", 1.0, "_ms", 1e-3, "_us", 1e-6, "_min", 60.0);
    private static final Map<String, Double> ANGLES = Map.of("", 1.0, "_deg", 1.0, "_rad", Math.toDegrees(1));

    private record Column(int index, double factor) {}

    private final Table table;
    private final Map<String, Case> cases = new LinkedHashMap<>();
    private final @Nullable Column time;
    private final Column across;
    private final Column up;
    private final Column bearing;
    private final boolean geographic;

    private BearingTable(Table table) {
        this.table = table;
        if (table.header().isEmpty() && (table.columns() == 3 || table.columns() == 4)) {
            int first = table.columns() - 3;
            time = first == 0 ? null : new Column(0, 1);
            across = new Column(first, 1);
            up = new Column(first + 1, 1);
            bearing = new Column(first + 2, 1);
            geographic = false;
            return;
        }
        time = find(TIMES, "time", "t");
        geographic = find(LENGTHS, "east", "x") == null && find(ANGLES, "lat", "latitude") != null;
        across = geographic ? require(ANGLES, "lon", "longitude") : require(LENGTHS, "east", "x");
        up = geographic ? require(ANGLES, "lat", "latitude") : require(LENGTHS, "north", "y");
        bearing = require(ANGLES, "bearing", "azimuth");
    }

    static BearingTable read(Terminal terminal, String file) {
        try (Table table = Table.open(terminal, file)) {
            BearingTable bearings = new BearingTable(table);
            long skipped = bearings.readRows();
            table.takeNotes().forEach(terminal::note);
            if (table.header().isEmpty()) {
                terminal.note(table.name() + " has no header, so it is read as "
                        + (bearings.isTimed() ? "time_s, " : "") + "east_m, north_m, bearing_deg");
            }
            if (bearings.cases.isEmpty()) {
                throw new BadInputException(table.name() + " has no row with a position and a bearing");
            }
            if (skipped > 0) {
                terminal.note(table.name() + ": " + skipped + " rows with an empty cell were left out");
            }
            return bearings;
        }
    }

    boolean isTimed() {
        return time != null;
    }

    List<Case> cases() {
        return List.copyOf(cases.values());
    }

    private long readRows() {
        OptionalInt id = table.find("id");
        long skipped = 0;
        for (int row = 0; table.next(); row++) {
            double t = time == null ? 0 : value(time, 1e13, "time");
            double x = value(across, geographic ? 360 : 1e9, geographic ? "longitude" : "position");
            double y = value(up, geographic ? 90 : 1e9, geographic ? "latitude" : "position");
            double degrees = (value(bearing, 720, "bearing") + 720) % 360;
            if (row == MOST_ROWS) {
                throw table.mistake("more than " + MOST_ROWS + " bearings; split the file");
            }
            if (Double.isNaN(t + x + y + degrees)) {
                skipped++;
                continue;
            }
            Case of = cases.computeIfAbsent(
                    id.isPresent() ? table.text(id.getAsInt()) : "", name -> new Case(id.isPresent() ? name : null));
            if (geographic) {
                of.add(t, new Place(y, x), degrees, 1);
            } else {
                of.observations.add(new Observation(t, x, y, degrees));
            }
        }
        return skipped;
    }

    private double value(Column column, double limit, String what) {
        double value = table.number(column.index()) * column.factor();
        if (Math.abs(value) > limit) {
            throw table.mistake("the " + what + " " + table.text(column.index()) + " is out of range");
        }
        return value;
    }

    private @Nullable Column find(Map<String, Double> units, String... names) {
        for (String name : names) {
            for (int column = 0; column < table.header().size(); column++) {
                String key = table.key(column);
                Double factor = key.startsWith(name) ? units.get(key.substring(name.length())) : null;
                if (factor != null) {
                    return new Column(column, factor);
                }
            }
        }
        return null;
    }

    private Column require(Map<String, Double> units, String... names) {
        Column column = find(units, names);
        if (column == null) {
            throw new BadInputException(table.name() + " has no column for " + names[0]
                    + "; name them time_s, east_m, north_m (or lat, lon) and bearing_deg");
        }
        return column;
    }
}
