package whokeyed.cli.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** One column of a table, timed by another column or by the instrument's settings. */
final class TableSource implements SampleSource {
    private final Table table;
    private final @Nullable TimeColumn time;
    private final int column;
    private final Rate rate;
    private final double startS;
    private final MissingMarkers markers;
    private final List<String> notes = new ArrayList<>();

    private long index = -1;
    private double value;
    private double lastTimeS = Double.NaN;
    private boolean uneven;

    TableSource(Table table, @Nullable String wanted, LevelSettings settings) {
        this.table = table;
        int chosen = wanted == null ? -1 : table.column(wanted);
        Optional<Timebase> timebase = Timebase.of(table.preamble().settings());
        // Beside a stated interval, a time with no unit is more likely the sample's number.
        time = TimeColumn.find(table, chosen)
                .filter(found -> timebase.isEmpty() || found.doubt().isEmpty())
                .filter(found -> timebase.isEmpty() || !table.header().isEmpty() || found.rateHz() != 1)
                .orElse(null);
        column = chosen >= 0 ? chosen : obvious(table, time == null ? -1 : time.column());
        startS = timebase.map(Timebase::startS).orElse(0.0);
        if (time != null) {
            rate = new Rate(time.rateHz(), true, time.doubt());
            time.remark().ifPresent(notes::add);
        } else {
            table.keepEmptyRows();
            rate = timebase.map(stated -> new Rate(stated.rateHz(), true, ""))
                    .orElseGet(() ->
                            new Rate(Setting.LEVEL_RATE.fallback().orElseThrow(), false, TimeColumn.whyNone(table)));
        }
        markers = new MissingMarkers(table.preview(column), settings);
        if (wanted == null && table.columns() > (time == null ? 1 : 2)) {
            notes.add("reading " + valueName() + "; --column chooses another");
        }
        if (table.preamble().skippedRows() > 0) {
            notes.add("taking " + table.preamble().skippedRows()
                    + " of the rows above the samples as settings, though they hold numbers");
        }
        if (table.header().stream().anyMatch(name -> name.matches("[-+]?\\d[-+.,:\\deE]*"))) {
            notes.add("warning: taking '" + String.join(", ", table.header()) + "' as the header, and not as a sample");
        }
    }

    /** The first column of numbers that is neither time nor a counter; one named "value" comes before it. */
    private static int obvious(Table table, int time) {
        return IntStream.range(0, table.columns())
                .filter(column -> column != time)
                .boxed()
                .min(Comparator.comparingInt(column -> unlikeness(table, column)))
                .orElseThrow(() -> new BadInputException(table.name() + ": no column of samples; give --column"));
    }

    private static int unlikeness(Table table, int column) {
        double[] first = table.preview(column);
        if (table.find("value").equals(OptionalInt.of(column))) {
            return 0;
        }
        if (TimeColumn.isNamed(table, column)) {
            return 5;
        }
        if (Arrays.stream(first).noneMatch(Double::isFinite)) {
            return 4;
        }
        return TimeColumn.rises(first) ? 3 : TimeColumn.isSparse(table, column) ? 2 : 1;
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public String valueName() {
        String name = table.header().isEmpty() ? "" : table.header().get(column);
        return name.isEmpty() ? "column " + (column + 1) : name;
    }

    @Override
    public Rate rate() {
        return rate;
    }

    @Override
    public String advice() {
        return "check --column and --rate";
    }

    @Override
    public boolean next() {
        if (!table.next()) {
            return false;
        }
        index++;
        value = table.reading(column);
        if (markers.marks(value)) {
            markers.count(table.text(column), table.where());
            value = Double.NaN;
        } else if (Math.abs(value) > LevelSettings.LARGEST) {
            throw table.mistake(value + " is beyond ±1e150; leave the cell empty if it marks a missing sample");
        }
        return true;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double timeS() {
        if (time == null) {
            return (startS * rate.hz() + index) / rate.hz();
        }
        double timeS = time.seconds(table, lastTimeS);
        double step = timeS - lastTimeS;
        if (!uneven && (step < 0 || step > time.gapS())) {
            uneven = true;
            notes.add("warning: " + table.where() + ": the time jumps, but rows are taken as evenly spaced;"
                    + " give each missing sample a row with an empty value");
        }
        lastTimeS = Double.isNaN(timeS) ? lastTimeS + 1 / rate.hz() : timeS;
        return Double.isNaN(lastTimeS) ? index / rate.hz() : lastTimeS;
    }

    @Override
    public List<String> takeNotes() {
        List<String> taken = new ArrayList<>(table.takeNotes());
        taken.addAll(notes);
        taken.addAll(markers.takeNotes());
        notes.clear();
        return taken;
    }

    @Override
    public void close() {
        table.close();
    }
}
