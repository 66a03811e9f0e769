package whokeyed.cli.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whokeyed.analysis.reconcile.SensorSamples;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/** The tracks of one motion, gathered from any number of tables. */
final class MotionRecord {
    private static final int MOST_SAMPLES = 2_000_000;
    /** No sensor reads this in SI units: it is a logger's mark for a missing value, or the wrong column. */
    private static final double ABSURD = 1e7;

    final Map<Quantity, SensorSamples> tracks = new EnumMap<>(Quantity.class);
    final List<String> notes = new ArrayList<>();
    private final Map<Quantity, String> unitFlags;

    private record Column(int index, double scale) {}

    private record Samples(Quantity quantity, List<Column> columns, List<Double> times, List<double[]> rows) {}

    MotionRecord(Map<Quantity, String> unitFlags) {
        unitFlags.forEach(Quantity::scale);
        this.unitFlags = unitFlags;
    }

    /** Reads the required quantities, and any acceleration, velocity or height that no earlier table had. */
    void read(Table table, List<Quantity> required) {
        Column clock = require(table, Quantity.TIME).get(0);
        List<Samples> all = new ArrayList<>();
        for (Quantity quantity : required) {
            all.add(new Samples(quantity, require(table, quantity), new ArrayList<>(), new ArrayList<>()));
        }
        for (Quantity quantity : List.of(Quantity.ACCELERATION, Quantity.VELOCITY, Quantity.HEIGHT)) {
            List<Column> columns = tracks.containsKey(quantity) ? List.of() : find(table, quantity);
            if (columns.size() == quantity.axes().size()) {
                all.add(new Samples(quantity, columns, new ArrayList<>(), new ArrayList<>()));
            } else if (!columns.isEmpty()) {
                notes.add(table.name() + ": " + quantity.label() + " is not used, as it needs all of "
                        + quantity.header());
            }
        }
        if (all.isEmpty()) {
            throw new BadInputException(
                    table.name() + ": nothing new to reconcile; a further file needs " + Quantity.ACCELERATION.header()
                            + " or " + Quantity.VELOCITY.header() + " or " + Quantity.HEIGHT.header());
        }
        int skipped = 0;
        while (table.next()) {
            // Dividing by a power of ten keeps 11478 ms as 11.478 s, where multiplying would not.
            double time = table.number(clock.index()) / Math.rint(1 / clock.scale());
            for (Samples samples : all) {
                skipped += add(table, time, samples) ? 0 : 1;
            }
        }
        for (Samples samples : all) {
            if (samples.rows().size() > 1) {
                tracks.put(
                        samples.quantity(),
                        new SensorSamples(
                                samples.times().stream().mapToDouble(t -> t).toArray(),
                                samples.rows().toArray(double[][]::new)));
            } else if (required.contains(samples.quantity())) {
                throw new BadInputException(table.name() + ": fewer than two samples of "
                        + samples.quantity().label() + "; give a longer record");
            }
        }
        notes.addAll(table.takeNotes());
        if (skipped > 0) {
            notes.add(table.name() + ": skipped " + skipped + " samples with an empty cell or a repeated time");
        }
    }

    /** False when a sample is lost. A row without the quantity is no loss: sensors of two rates may share a file. */
    private static boolean add(Table table, double time, Samples samples) {
        double[] row = samples.columns().stream()
                .mapToDouble(column -> table.number(column.index()) * column.scale())
                .toArray();
        if (Double.isNaN(time) || Arrays.stream(row).anyMatch(Double::isNaN)) {
            return Arrays.stream(row).allMatch(Double::isNaN);
        }
        if (Arrays.stream(row).anyMatch(value -> Math.abs(value) > ABSURD)) {
            throw table.mistake("no sensor gives such " + samples.quantity().label() + "; leave a missing value empty");
        }
        int count = samples.times().size();
        double previous =
                count == 0 ? Double.NEGATIVE_INFINITY : samples.times().get(count - 1);
        if (time < previous) {
            throw table.mistake("time goes back; sort the rows, or split the file where the clock restarts");
        }
        if (count == MOST_SAMPLES) {
            throw table.mistake("more than " + MOST_SAMPLES + " samples; split the record");
        }
        if (time > previous) {
            samples.times().add(time);
            samples.rows().add(row);
        }
        return time > previous;
    }

    private List<Column> require(Table table, Quantity quantity) {
        List<Column> columns = find(table, quantity);
        if (columns.size() < quantity.axes().size()) {
            throw new BadInputException(table.name() + ": needs a header with " + quantity.header() + " (units: "
                    + quantity.unitNames() + "); give the rates' file first, then the attitude's");
        }
        return columns;
    }

    /** The columns of those axes that the table has. */
    private List<Column> find(Table table, Quantity quantity) {
        String units = String.join("|", quantity.units().keySet());
        List<Column> columns = new ArrayList<>();
        for (String axis : quantity.axes()) {
            IntStream.range(0, table.columns())
                    .filter(i -> table.key(i).matches("(" + axis + ")(_(" + units + "))?"))
                    .findFirst()
                    .ifPresent(i -> columns.add(new Column(i, scale(table, i, quantity, axis))));
        }
        return columns;
    }

    private double scale(Table table, int column, Quantity quantity, String axis) {
        String unit = unitFlags.getOrDefault(quantity, table.key(column).replaceFirst("^(" + axis + ")(_|$)", ""));
        if (!unit.isEmpty()) {
            return quantity.scale(unit);
        }
        notes.add(table.name() + ": took " + table.key(column) + " to be in " + quantity.unit + "; if not, give "
                + quantity.flag);
        return quantity.scale(quantity.unit);
    }
}
