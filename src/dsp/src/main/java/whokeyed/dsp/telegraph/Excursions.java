package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.Q32;

/**
 * Page's cumulative-sum test for a move away from the noise, run for a large, a middling and a small move each way.
 * One sample adds 9 nats at most and an alarm takes 40, so it takes five samples, however far out.
 */
final class Excursions {
    private static final long[] SHIFTS = {
        3 * Q32.ONE, -3 * Q32.ONE, Q32.of(1.25), Q32.of(-1.25), Q32.ONE / 2, -Q32.ONE / 2
    };
    private static final long ALARM = 40 * Q32.ONE;
    private static final long NEAR = 3 * Q32.ONE;
    private static final int FAR_SIGMAS = 8;
    private static final long FAR = FAR_SIGMAS * Q32.ONE;
    private static final long FAR_COUNTS_AS = Q32.of(4.5);

    private final Q32 q;
    private final long[] scores = new long[SHIFTS.length];
    private final long[] means = new long[SHIFTS.length];
    private final long[] lengths = new long[SHIFTS.length];

    private long farRun;

    /** The mean of the excursion that last raised the alarm, weighted towards its end. */
    long mean;

    /** Its length in samples. A leap is timed from the leap, whatever small swell led up to it. */
    long length;

    Excursions(Q32 q) {
        this.q = q;
    }

    void clear() {
        for (int i = 0; i < SHIFTS.length; i++) {
            scores[i] = 0;
            lengths[i] = 0;
        }
    }

    /** Takes a sample, and returns whether it raises the alarm. */
    boolean add(long sample, RunningLevel noise) {
        long z = noise.sigmas(sample, 2 * FAR_SIGMAS);
        long counted = Math.abs(z) > FAR ? Long.signum(z) * FAR_COUNTS_AS : Q32.clamp(z, -NEAR, NEAR);
        farRun = Math.abs(z) > FAR ? farRun + 1 : 0;
        for (int i = 0; i < SHIFTS.length; i++) {
            scores[i] = Math.max(0, scores[i] + q.mul(SHIFTS[i], counted - SHIFTS[i] / 2));
            lengths[i] = scores[i] == 0 ? 0 : lengths[i] + 1;
            means[i] += (sample - means[i]) / (1 + lengths[i] / 3);
            if (scores[i] > ALARM) {
                mean = means[i];
                length = farRun > 0 ? Math.min(farRun, lengths[i]) : lengths[i];
                clear();
                return true;
            }
        }
        return false;
    }
}
