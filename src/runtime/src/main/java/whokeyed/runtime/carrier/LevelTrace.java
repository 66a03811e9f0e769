package whokeyed.runtime.carrier;

import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.WonhamFilter;
import whokeyed.runtime.output.Json;
import whokeyed.runtime.output.Reporter;

/** A level stream boiled down to some 50 points a second, which wait for the next snapshot. The oldest give way. */
public final class LevelTrace {
    /** The most bytes that {@link #write} can take. */
    public static final int ROOM = 16_384;

    private static final int CAPACITY = 128;
    private static final int POINTS_A_SECOND = 50;
    private static final int DECIMALS = 4;

    private final int channel;
    private final Detector detector;
    private final int samplesPerPoint;

    private final long[] timeUs = new long[CAPACITY];
    private final long[] least = new long[CAPACITY];
    private final long[] greatest = new long[CAPACITY];
    private final long[] probability = new long[CAPACITY];
    private final boolean[] on = new boolean[CAPACITY];
    private long points;
    private long written;

    private int samples;
    private long low;
    private long high;

    LevelTrace(int channel, Detector detector, double rateHz) {
        this.channel = channel;
        this.detector = detector;
        samplesPerPoint = (int) Math.max(1, Math.round(rateHz / POINTS_A_SECOND));
    }

    /** Takes a sample that the detector has just had, and returns whether it is time to {@link #endPoint}. */
    public boolean add(long sample) {
        if (sample == WonhamFilter.MISSING) {
            return false;
        }
        low = samples == 0 ? sample : Math.min(low, sample);
        high = samples == 0 ? sample : Math.max(high, sample);
        return ++samples == samplesPerPoint;
    }

    void endPoint(long sampleUs) {
        int cell = (int) (points++ % CAPACITY);
        timeUs[cell] = sampleUs;
        least[cell] = low;
        greatest[cell] = high;
        probability[cell] = detector.filtered();
        on[cell] = detector.on();
        samples = 0;
    }

    /** Adds the {@code level} member, with the points since the last time, unless there has been no sample yet. */
    public void write(Json json, Reporter reporter) {
        if (detector.index() < 0) {
            return;
        }
        json.key("level").add('{');
        json.number("channel", channel).flag("learning", detector.learning());
        if (!detector.learning()) {
            json.key("low").billionths(detector.estimate().low());
            json.key("high").billionths(detector.estimate().high());
        }
        json.key("trace").add('[');
        for (written = Math.max(written, points - CAPACITY); written < points; written++) {
            int cell = (int) (written % CAPACITY);
            json.item().add('[').decimal(reporter.wallUs(timeUs[cell]), 6);
            json.item().billionths(least[cell]);
            json.item().billionths(greatest[cell]);
            json.item().q32(probability[cell], DECIMALS);
            json.item().add(on[cell] ? "true" : "false").add(']');
        }
        json.close(']');
        json.close('}');
    }
}
