package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.CallSettings;

/**
 * Tells from a KrakenSDR row's confidence and power whether its bearing is likely to be an outlier. Both are Q32
 * decibels, or {@link Reports#ABSENT}, which counts against no row.
 */
final class KrakenQuality {
    /** The confidence is the peak of the angular spectrum over its mean. A peak not twice the mean is hardly one. */
    private static final long LEAST_CONFIDENCE = 3L << 32;

    /** A hundredth of the power: a deep fade, or a frame that began as the transmission ended. */
    private static final long DEEPEST_FADE = 20L << 32;

    /** Two frames at the usual pace. After that a weaker signal is taken for another caller's. */
    private static final long FADE_MS = 1000;

    /** By channel of a station: what it is known by, and the time and power of its last sound row. */
    private final long[] channels = new long[CallSettings.MOST_OPEN];

    private final long[] soundMs = new long[channels.length];
    private final long[] soundPower = new long[channels.length];

    boolean doubts(long channel, long unixMs, long confidence, long power) {
        if (confidence != ABSENT && confidence < LEAST_CONFIDENCE) {
            return true;
        }
        if (power == ABSENT) {
            return false;
        }
        int slot = slotOf(channel);
        boolean recent = channels[slot] == channel && Math.abs(unixMs - soundMs[slot]) <= FADE_MS;
        if (recent && soundPower[slot] - power >= DEEPEST_FADE) {
            return true;
        }
        channels[slot] = channel;
        soundMs[slot] = unixMs;
        soundPower[slot] = power;
        return false;
    }

    /** Its own slot, or else the one that has been quiet longest. */
    private int slotOf(long channel) {
        int oldest = 0;
        for (int slot = 0; slot < channels.length; slot++) {
            if (channels[slot] == channel) {
                return slot;
            }
            oldest = soundMs[slot] < soundMs[oldest] ? slot : oldest;
        }
        return oldest;
    }
}
