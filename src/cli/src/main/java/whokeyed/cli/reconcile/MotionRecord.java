package whokeyed.cli.reconcile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import whokeyed.analysis.reconcile.SensorSamples;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;

/** The tracks of one motion, gathered from any number of tables. */
final class MotionRecord {
    private static final int MOST_SAMPLES = 2_000_000;
    private static final int LEAST_RESTART_ROWS = 20;
    /** No sensor reads this in SI units: it is a logger's mark for a missing value, or the wrong column. */
    private static final double ABSURD = 1e7;

    final Map<Quantity, SensorSamples> tracks = new EnumMap<>(Quantity.class);
    final List<String> notes = new ArrayList<>();
    private final Set<Quantity> withAttitude = EnumSet.noneOf(Quantity.class);
    private final Map<Quantity, String> unitFlags;

    private record Column(int index, double scale) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Sample(double time, double[] row) {}

    private record Samples(Quantity quantity, List<Column> columns, List<Sample> rows) {}

    MotionRecord(Map<Quantity, String> unitFlags) {
        unitFlags.forEach(Quantity::scale);
        this.unitFlags = unitFlags;
    }

    /** Reads the required quantities, and any acceleration, velocity or height that no earlier table had. */
    void read(Table table, List<Quantity> required) {
        Column clock = require(table, Quantity.TIME).get(0);
        List<Samples> all = new ArrayList<>();
        for (Quantity quantity : required) {
            all.add(new Samples(quantity, require(table, quantity), new ArrayList<>()));
        }
        for (Quantity quantity : List.of(Quantity.ACCELERATION, Quantity.VELOCITY, Quantity.HEIGHT)) {
            List<Column> columns = tracks.containsKey(quantity) ? List.of() : find(table, quantity);
            if (columns.size() == quantity.axes().size()) {
                all.add(new Samples(quantity, columns, new ArrayList<>()));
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
            List<Sample> rows = inOrder(table, samples);
            skipped += samples.rows().size() - rows.size();
            if (rows.size() > 1) {
                tracks.put(
                        samples.quantity(),
                        new SensorSamples(
                                rows.stream().mapToDouble(Sample::time).toArray(),
                                rows.stream().map(Sample::row).toArray(double[][]::new)));
                if (required.equals(List.of(Quantity.ATTITUDE))) {
                    withAttitude.add(samples.quantity());
                }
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
        if (samples.rows().size() == MOST_SAMPLES) {
            throw table.mistake("more than " + MOST_SAMPLES + " samples; split the record");
        }
        // Adding 0 turns -0 into 0, which sorting would tell apart.
        samples.rows().add(new Sample(time + 0.0, row));
        return true;
    }

    /** By time, with the first of any that share one. */
    private List<Sample> inOrder(Table table, Samples samples) {
        List<Sample> rows = samples.rows();
        int[] backs = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).time() < rows.get(i - 1).time())
                .toArray();
        if (backs.length > 0) {
            refuseRestart(table, rows, backs);
            notes.add(table.name() + ": sorted the " + samples.quantity().label() + " by time, which goes back "
                    + (backs.length == 1 ? "once" : backs.length + " times"));
        }
        List<Sample> sorted = new ArrayList<>(rows);
        sorted.sort(Comparator.comparingDouble(Sample::time));
        return IntStream.range(0, sorted.size())
                .filter(i -> i == 0 || sorted.get(i).time() > sorted.get(i - 1).time())
                .mapToObj(sorted::get)
                .toList();
    }

    /** Two long runs over the same times are two recordings, unless they repeat each other. Sorting would mix them. */
    private static void refuseRestart(Table table, List<Sample> rows, int[] backs) {
        for (int n = 0; n < backs.length; n++) {
            List<Sample> before = rows.subList(n == 0 ? 0 : backs[n - 1], backs[n]);
            List<Sample> after = rows.subList(backs[n], n + 1 < backs.length ? backs[n + 1] : rows.size());
            double from = Math.max(before.get(0).time(), after.get(0).time());
            double to = Math.min(
                    before.get(before.size() - 1).time(),
                    after.get(after.size() - 1).time());
            List<double[]> first = between(before, from, to);
            List<double[]> second = between(after, from, to);
            if (Math.min(first.size(), second.size()) >= LEAST_RESTART_ROWS
                    && !Arrays.deepEquals(first.toArray(), second.toArray())) {
                throw new BadInputException(table.name() + ": time goes back from "
                        + before.get(before.size() - 1).time() + " to "
                        + after.get(0).time() + " s and runs on; split the file where the clock restarts");
            }
        }
    }

    private static List<double[]> between(List<Sample> rows, double from, double to) {
        return rows.stream()
                .filter(row -> row.time() >= from && row.time() <= to)
                .map(Sample::row)
                .toList();
    }

    SensorSamples track(Quantity quantity) {
        return Objects.requireNonNull(tracks.get(quantity));
    }

    /** Whether it came in the attitude's file, and that is not the rates'. */
    boolean onAttitudeClock(Quantity quantity) {
        return withAttitude.contains(quantity);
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
