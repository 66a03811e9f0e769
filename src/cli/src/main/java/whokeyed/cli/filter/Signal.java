package whokeyed.cli.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import whokeyed.analysis.fitting.Fit;
import whokeyed.analysis.fitting.FitWarning;
import whokeyed.analysis.fitting.HumRemover;
import whokeyed.cli.Progress;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** A file's samples at a steady rate. Those read and not yet written wait in its backlogs. */
final class Signal implements AutoCloseable {
    private static final double SAME_RATE = 0.01;
    private static final int PROGRESS_EVERY = 1 << 16;

    final Backlog times = new Backlog();
    final Backlog values = new Backlog();
    final double rateHz;

    private final Terminal terminal;
    private final Progress progress;
    private final SampleSource source;
    private final LevelSettings settings;
    private final boolean timed;
    private final boolean guessed;

    /** Told once the work has succeeded, so that a refusal is the only line. */
    private final List<String> notes = new ArrayList<>();

    private long count;
    private double lastValue;
    private boolean ended;

    Signal(Terminal terminal, SampleSource source, LevelSettings settings) {
        this.terminal = terminal;
        this.source = source;
        this.settings = settings;
        progress = new Progress(terminal);
        SampleSource.Rate own = source.rate();
        rateHz = settings.get(Setting.LEVEL_RATE, own.hz());
        timed = own.stated() && Math.abs(own.hz() / rateHz - 1) < SAME_RATE;
        guessed = !own.doubt().isEmpty() && !settings.has(Setting.LEVEL_RATE);
        if (guessed) {
            notes.add(own.doubt() + ", so taking " + Model.text(rateHz)
                    + " samples a second as a guess; --rate gives the true one");
        } else if (own.stated() && !timed) {
            notes.add("warning: the file says " + Model.text(own.hz()) + " samples a second; using "
                    + Model.text(rateHz) + ", as given");
        }
        if (settings.humHz() > 0 && !HumRemover.canRemove(settings.humHz() / rateHz)) {
            throw new BadInputException(
                    "--hum " + Model.text(settings.humHz()) + " cannot be removed at " + Model.text(rateHz)
                            + " samples a second: that takes 2.1 to 340,000 samples a cycle; check --rate");
        }
    }

    /** Of a plot. */
    String title() {
        return source.name() + (guessed ? " (rate guessed: " + Model.text(rateHz) + " samples a second)" : "");
    }

    String valueName() {
        return source.valueName();
    }

    boolean isRateGuessed() {
        return guessed;
    }

    /** Reads one more sample into the backlogs, if there is one. */
    private boolean next() {
        if (ended || !source.next()) {
            ended = true;
            return false;
        }
        lastValue = source.value();
        values.add(lastValue);
        times.add(timed ? source.timeS() : count / rateHz);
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
                String mend = "; " + source.advice() + ", or give filter --low, --high and --sigma";
                throw refusal(warning.reason() + (hum.isEmpty() ? mend : hum));
            }
            notes.add("warning: " + warning.reason() + hum);
        }
        return settings.model(rateHz, fit);
    }

    BadInputException refusal(String reason) {
        String part = !ended ? ", first " + count + " samples" : "";
        return new BadInputException(source.name() + part + ": " + reason);
    }

    /** Prints what was assumed and doubted since the last call. */
    void tell() {
        progress.close();
        source.takeNotes().forEach(terminal::note);
        notes.forEach(terminal::note);
        notes.clear();
    }

    @Override
    public void close() {
        progress.close();
        source.close();
    }
}
