package whokeyed.runtime.output;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.decode.Reports;

/** Gathers the probabilities of consecutive samples into telemetry frames. With no telemetry it does nothing. */
public final class Posteriors {
    private final @Nullable Telemetry telemetry;
    private final boolean smoothed;
    private final long[] probabilities = new long[Reports.MAX_SAMPLES];
    private int channel;
    private int first;
    private int count;

    public Posteriors(@Nullable Telemetry telemetry, boolean smoothed) {
        this.telemetry = telemetry;
        this.smoothed = smoothed;
    }

    /** Adds the Q32 probability of the sample with this counter. Flush before turning to another channel. */
    public void add(int newChannel, int counter, long probability) {
        if (telemetry == null) {
            return;
        }
        if (count == probabilities.length || (char) (first + count) != (char) counter) {
            flush();
        }
        if (count == 0) {
            channel = newChannel;
            first = counter;
        }
        probabilities[count++] = probability;
    }

    public void flush() {
        if (telemetry != null && count > 0) {
            telemetry.posteriors(channel, smoothed, first, probabilities, count);
        }
        count = 0;
    }
}
