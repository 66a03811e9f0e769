package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Turns a filter's log-odds into edges that do not chatter.
 *
 * <p>An edge lies where the log-odds cross zero. It stands once the samples <em>after</em> the crossing have brought
 * enough evidence of their own, so one wild sample cannot make one. "Enough" is ln(D / p) - 3, at most 7, where D is the
 * information in a sample (at most 1) and p the larger switching probability. For a signal so quick that visits of a
 * sample or two are common this is below zero, and every crossing is an edge at once.
 */
public final class EdgeDetector {
    private final WonhamFilter filter;
    private final long needed;
    private boolean on;
    private boolean crossed;
    private long crossingMark;
    private long gathered;

    /** Watches a filter, starting in the off state. */
    public EdgeDetector(WonhamFilter filter) {
        this.filter = filter;
        long logInformation = Math.min(0, 2 * Elementary.log(filter.levels.contrast()) - Elementary.log(2 * Q32.ONE));
        long logSwitch = Math.max(filter.switching.logRise, filter.switching.logFall);
        needed = Math.min(7 * LogOdds.ONE, (logInformation << 8) - logSwitch - 3 * LogOdds.ONE);
    }

    /**
     * Looks at the filter's latest sample, and returns whether the state has changed.
     *
     * @param mark any label for the sample, such as its time; see {@link #crossingMark()}
     */
    public boolean update(long mark) {
        if (filter.logOdds() > 0 == on) {
            crossed = false;
            return false;
        }
        if (crossed) {
            gathered += on ? -filter.evidence() : filter.evidence();
        } else {
            crossed = true;
            crossingMark = mark;
            gathered = 0;
        }
        if (gathered < needed) {
            return false;
        }
        on = !on;
        crossed = false;
        return true;
    }

    public boolean on() {
        return on;
    }

    /** Whether a crossing is waiting to be confirmed. */
    public boolean undecided() {
        return crossed;
    }

    /** The mark of the sample at the latest crossing. */
    public long crossingMark() {
        return crossingMark;
    }
}
