package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/** The transition matrix of the two-state chain: a and b in Q59, and the logarithms of its four entries in Q40. */
final class Switching {
    static final int BITS = 59;
    static final long CERTAIN = 1L << BITS;

    private final Q32 q;

    long rise;
    long fall;

    long logRise;
    long logFall;
    long logStayLow;
    long logStayHigh;

    Switching(Q32 q) {
        this.q = q;
    }

    void set(long rise, long fall) {
        this.rise = rise;
        this.fall = fall;
        logRise = log(rise);
        logFall = log(fall);
        logStayLow = log(CERTAIN - rise);
        logStayHigh = log(CERTAIN - fall);
    }

    void copy(Switching other) {
        rise = other.rise;
        fall = other.fall;
        logRise = other.logRise;
        logFall = other.logFall;
        logStayLow = other.logStayLow;
        logStayHigh = other.logStayHigh;
    }

    /** Becomes {@code steps} transitions of another chain: a and b grow by (1 - ρᵏ) / (1 - ρ), where ρ = 1 - a - b. */
    void setToPower(Switching one, long steps) {
        long memory = CERTAIN;
        long square = CERTAIN - one.rise - one.fall;
        for (long rest = steps; rest > 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                memory = q.mul(memory, square, BITS);
            }
            square = q.mul(square, square, BITS);
        }
        long shareHigh = q.div(one.rise, one.rise + one.fall, BITS);
        set(q.mul(shareHigh, CERTAIN - memory, BITS), q.mul(CERTAIN - shareHigh, CERTAIN - memory, BITS));
    }

    /** L ← ln( ((1-b) eᴸ + a) / (b eᴸ + 1 - a) ) */
    long predict(long logOdds) {
        return LogOdds.sum(logOdds + logStayHigh, logRise) - LogOdds.sum(logOdds + logFall, logStayLow);
    }

    /** Whether a level tends to last: a + b is under 0.6, where 1 would make each sample a fresh draw. */
    boolean lingers() {
        return rise + fall < CERTAIN / 5 * 3;
    }

    /** ln(a / b), the log-odds when nothing has been seen. */
    long prior() {
        return logRise - logFall;
    }

    private static long log(long probability) {
        return (Elementary.logQ56(probability, BITS) + (1 << 15)) >> 16;
    }
}
