package whokeyed.hil.observation;

import org.HdrHistogram.Histogram;

/**
 * How well the bench and its host kept time, in microseconds of lateness.
 *
 * @param sendsUs of each message, once it was written
 * @param wakesUs of a thread that only sleeps, for each period in which it should have woken
 */
public record Timekeeping(Histogram sendsUs, Histogram wakesUs) {
    /** Of a bench that did not measure it. */
    public static Timekeeping unknown() {
        return new Timekeeping(histogram(), histogram());
    }

    /** An empty one, which grows as needed. */
    public static Histogram histogram() {
        return new Histogram(3);
    }
}
