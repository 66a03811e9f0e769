package whokeyed.cli.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.fitting.Fit;
import whokeyed.analysis.fitting.FitWarning;
import whokeyed.analysis.fitting.HumRemover;
import whokeyed.cli.Progress;
import whokeyed.cli.Terminal;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** One column of a file, as samples at a steady rate. Those read and not yet written wait in its backlogs. */
final class Signal implements AutoCloseable {
    private static final double SAME_RATE = 0.01;
    private static final int PROGRESS_EVERY = 1 << 16;

    final Backlog times = new Backlog();
    final Backlog values = new Backlog();
    final double rateHz;

    private final Terminal terminal;
    private final Progress progress;
    private final Table table;
    private final LevelSettings settings;
    private final Columns columns;
    private final boolean timed;

    /** Told once the work has succeeded, so that a refusal is the only line. */
    private final List<String> notes = new ArrayList<>();

    private long count;
    private double lastTime = Double.NaN;
    private double lastValue;
    private boolean uneven;
    private boolean ended;

    Signal(Terminal terminal, String file, @Nullable String column, LevelSettings settings) {
        this.terminal = terminal;
        this.settings = settings;
        progress = new Progress(terminal);
        table = Table.open(terminal, file);
        columns = Columns.of(table, column);
        boolean hasTime = columns.time() >= 0;
        if (!hasTime) {
            table.keepEmptyRows();
        }
        rateHz = settings.get(
                Setting.LEVEL_RATE,
                hasTime ? columns.rateHz() : Setting.LEVEL_RATE.fallback().orElseThrow());
        timed = Math.abs(columns.rateHz() / rateHz - 1) < SAME_RATE;
        if (column == null && table.columns() > (hasTime ? 2 : 1)) {
            notes.add("reading " + valueName() + "; --column chooses another");
        }
        if (!hasTime && !settings.has(Setting.LEVEL_RATE)) {
            notes.add(Columns.whyUntimed(table) + ", so taking " + Model.text(rateHz)
                    + " samples a second; --rate gives the true one");
        } else if (hasTime && !timed) {
            notes.add("warning: the time column says " + Model.text(columns.rateHz()) + " samples a second; using "
                    + Model.text(rateHz) + ", as given");
        }
        if (settings.humHz() > 0 && !HumRemover.canRemove(settings.humHz() / rateHz)) {
            throw new BadInputException(
                    "--hum " + Model.text(settings.humHz()) + " cannot be removed at " + Model.text(rateHz)
                            + " samples a second: that takes 2.1 to 340,000 samples a cycle; check --rate");
        }
    }

    String name() {
        return table.name();
    }

    String valueName() {
        String name = table.header().isEmpty() ? "" : table.header().get(columns.value());
        return name.isEmpty() ? "column " + (columns.value() + 1) : name;
    }

    /** Reads one more sample into the backlogs, if there is one. */
    private boolean next() {
        if (ended || !table.next()) {
            ended = true;
            return false;
        }
        lastValue = table.number(columns.value());
        if (Math.abs(lastValue) > LevelSettings.LARGEST) {
            throw table.mistake(lastValue + " is beyond ±1e150; leave the cell empty if it marks a missing sample");
        }
        values.add(lastValue);
        times.add(timed ? time() : count / rateHz);
        if (++count % PROGRESS_EVERY == 0 && count == values.size()) {
            progress.show("Reading", count, -1);
        }
        return true;
    }

    /** Passes on the samples that wait, and then the rest of the file. */
    void play(DoubleConsumer consumer) {
        Arrays.stream(values.toArray()).forEach(consumer);
        while (next()) {
            consumer.accept(lastValue);
        }
    }

    /** To be called as each sample leaves the backlogs. */
    void showWritten() {
        long written = count - values.size();
        if (written % PROGRESS_EVERY != 1) {
            return;
        }
        if (progress.sharesScreen()) {
            progress.close();
        } else {
            progress.show("Filtering", written, ended ? count : -1);
        }
    }

    long count() {
        return count;
    }

    /** Reads on until so many samples wait or the file ends, and returns them. */
    double[] read(int most) {
        boolean more = true;
        while (more && count < most) {
            more = next();
        }
        return values.toArray();
    }

    /** Fits a model, or refuses the samples if it would mislead. */
    Model fit(double[] samples) {
        progress.show("Fitting", 0, -1);
        Fit fit;
        try {
            fit = Fit.of(samples, rateHz, settings.humHz());
        } catch (IllegalArgumentException e) {
            throw refusal(e.getMessage() + "; check --column, or give filter --low, --high and --sigma");
        }
        for (FitWarning warning : fit.warnings()) {
            String hum = warning.humHz() > 0 ? "; add --hum " + warning.humHz() : "";
            if (warning.fatal()) {
                String mend = "; check --column and --rate, or give filter --low, --high and --sigma";
                throw refusal(warning.reason() + (hum.isEmpty() ? mend : hum));
            }
            notes.add("warning: " + warning.reason() + hum);
        }
        return settings.model(rateHz, fit.model());
    }

    BadInputException refusal(String reason) {
        String part = !ended ? ", first " + count + " samples" : "";
        return new BadInputException(name() + part + ": " + reason);
    }

    /** Prints what was assumed and doubted since the last call. */
    void tell() {
        progress.close();
        table.takeNotes().forEach(terminal::note);
        notes.forEach(terminal::note);
        notes.clear();
    }

    @Override
    public void close() {
        progress.close();
        table.close();
    }

    private double time() {
        double time = table.number(columns.time()) / columns.unitsPerSecond();
        double step = time - lastTime;
        if (!uneven && (step < 0 || step > columns.gapS())) {
            uneven = true;
            notes.add("warning: " + table.where() + ": the time jumps, but rows are taken as evenly spaced;"
                    + " give each missing sample a row with an empty value");
        }
        lastTime = Double.isNaN(time) ? lastTime + 1 / rateHz : time;
        return Double.isNaN(lastTime) ? count / rateHz : lastTime;
    }
}
