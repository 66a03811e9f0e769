package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Turns log-odds into edges that do not chatter.
 *
 * <p>An edge lies where the log-odds cross zero. It stands once the samples <em>after</em> the crossing have brought
 * enough evidence of their own, so one outlier cannot make one. "Enough" is ln(D / p) - 3, at most 7, where D is the
 * information in a sample (at most 1) and p the larger switching probability. For a signal so quick that visits of a
 * sample or two are common this is below zero, and every crossing is an edge at once.
 */
final class EdgeDetector {
    private static final long LOG_TWO = Q32.of(StrictMath.log(2));

    private final WonhamFilter filter;
    private long needed;
    private long gathered;

    boolean on;

    /** Whether a crossing is waiting to be confirmed. */
    boolean crossed;

    /** The index of the sample at the latest crossing. */
    long crossing;

    /** Starts in the off state, and takes its model from a filter. */
    EdgeDetector(WonhamFilter filter) {
        this.filter = filter;
    }

    /** Returns whether a crossing has been confirmed. */
    boolean update(long index, long logOdds, long evidence) {
        if (logOdds > 0 == on) {
            crossed = false;
            return false;
        }
        if (crossed) {
            gathered += on ? -evidence : evidence;
        } else {
            crossed = true;
            crossing = index;
            gathered = 0;
            needed = enough();
        }
        if (gathered < needed) {
            return false;
        }
        on = !on;
        crossed = false;
        return true;
    }

    private long enough() {
        long logInformation = Math.min(0, 2 * Elementary.log(filter.levels.contrast()) - LOG_TWO);
        long logSwitch = Math.max(filter.switching.logRise, filter.switching.logFall);
        return Math.min(7 * LogOdds.ONE, (logInformation << 8) - logSwitch - 3 * LogOdds.ONE);
    }
}
