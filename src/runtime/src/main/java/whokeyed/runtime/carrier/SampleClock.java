package whokeyed.runtime.carrier;

import whokeyed.dsp.math.Q32;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;

/** Times the samples of one level stream, and works out from its counter how many are missing. */
final class SampleClock {
    private static final int COUNTER_SPAN = 1 << 16;
    private static final long SILENCE_US = 1_000_000;

    private final Q32 q;
    private final Counters counters;
    private final Reporter reporter;
    private final long periodUsQ32;
    private final long slackSamples;
    private final DriftWatch drift = new DriftWatch();
    private int expected = -1;
    private int count;
    private long frameUs;
    private long sampleUs = Long.MIN_VALUE;

    SampleClock(double rateHz, Q32 q, Counters counters, Reporter reporter) {
        this.reporter = reporter;
        this.q = q;
        this.counters = counters;
        periodUsQ32 = Q32.of(1e6 / rateHz);
        slackSamples = (long) Math.min(rateHz, COUNTER_SPAN / 4.0);
    }

    /**
     * Takes a frame, and returns how many samples are missing before it. The counter says so, unless the time since the
     * last frame is too short or too long for that to be true: then the sensor has restarted, and the time says.
     */
    long frame(long nowUs, int counter, int samples) {
        int skipped = expected < 0 ? 0 : (counter - expected) & (COUNTER_SPAN - 1);
        long elapsedUs = nowUs - frameUs;
        expected = (counter + samples) & (COUNTER_SPAN - 1);
        count = samples;
        frameUs = nowUs;
        if (skipped == 0) {
            if (drift.begins(nowUs, elapsedUs - q.mul(samples, periodUsQ32))) {
                counters.increment(Counter.CLOCK_DRIFTS);
                reporter.notice(Notice.DRIFT);
            }
            return 0;
        }
        long elapsed = q.div(elapsedUs, periodUsQ32);
        if (skipped <= elapsed + slackSamples && elapsed < COUNTER_SPAN) {
            counters.increment(Counter.GAPS);
            reporter.notice(Notice.GAP);
            counters.add(Counter.SAMPLES_LOST, skipped);
            return skipped;
        }
        counters.increment(Counter.COUNTER_RESTARTS);
        reporter.notice(Notice.COUNTER_RESTART);
        return Math.max(0, elapsed - samples);
    }

    /** The time of the sample that many before the frame's last, which is timed at its arrival. Times never go back. */
    long timeUs(long samplesBack) {
        sampleUs = Math.max(sampleUs, roughTimeUs(samplesBack));
        return sampleUs;
    }

    /** The same, but it may go back when frames arrive unevenly. */
    long roughTimeUs(long samplesBack) {
        return frameUs - q.mul(samplesBack, periodUsQ32);
    }

    /** The last moment at which the stream counts as alive: a second beyond two frames. */
    long aliveUntilUs() {
        return frameUs + SILENCE_US + q.mul(2L * count, periodUsQ32);
    }
}
