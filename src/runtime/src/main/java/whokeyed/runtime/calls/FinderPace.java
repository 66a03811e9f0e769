package whokeyed.runtime.calls;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.settings.CallSettings;

/**
 * How often one finder gives a bearing, and so how long a silence of it ends a call.
 *
 * <p>The pace is the lower quartile of the latest intervals between bearings on one channel, which neither the pauses
 * between calls nor a few bearings that arrive together can move. A gap that was given is used as it is.
 */
final class FinderPace {
    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final int KEPT = 16;

    /** Up to this pace the usual gap will do. */
    private static final long FAST_US = 600_000;

    /** Up to this pace one interval is believed. A slower pace must show twice in a row. */
    private static final long FIRST_WAIT_US = 1_900_000;

    /** A longer interval is a pause between calls. */
    private static final long SLOWEST_US = 5_500_000;

    private static final int SAME_CALLER = Angles.ofDegrees(30);

    private final boolean given;
    private final long usualUs;
    private final long[] intervalsUs = new long[KEPT];

    /** By channel: the time and direction of its last bearing, and the interval before it. */
    private final long[] heardUs = new long[CallEvent.CHANNELS];

    private final int[] bearings = new int[CallEvent.CHANNELS];
    private final long[] lastIntervalUs = new long[CallEvent.CHANNELS];

    private int count;
    private int next;

    /** How many of the intervals are those of a fast finder. */
    private int fast;

    private long gapUs;

    /** Whether nothing is known yet, so that a lone bearing may be the first of a slow finder's call. */
    private boolean unknown;

    FinderPace(CallSettings settings) {
        given = settings.gapS().isPresent();
        usualUs = settings.gapUs();
        gapUs = usualUs;
        unknown = !given;
        Arrays.fill(heardUs, NEVER);
    }

    /** The silence that parts two runs of bearings. */
    long gapUs() {
        return gapUs;
    }

    /** How long an open call waits for the next bearing. */
    long waitUs() {
        return unknown ? FIRST_WAIT_US : gapUs;
    }

    void bearing(int channel, long nowUs, int bearing) {
        long intervalUs = nowUs - heardUs[channel];
        boolean repeats = intervalUs <= SLOWEST_US && Math.abs(intervalUs - lastIntervalUs[channel]) <= intervalUs / 4;
        if (!given && (intervalUs <= FIRST_WAIT_US || repeats)) {
            unknown = false;
            if (intervalUs <= usualUs || Math.abs((long) (bearing - bearings[channel])) < SAME_CALLER) {
                learn(intervalUs);
            }
        }
        lastIntervalUs[channel] = intervalUs;
        heardUs[channel] = nowUs;
        bearings[channel] = bearing;
    }

    private void learn(long intervalUs) {
        fast -= count == KEPT && intervalsUs[next] <= FAST_US ? 1 : 0;
        fast += intervalUs <= FAST_US ? 1 : 0;
        intervalsUs[next] = intervalUs;
        next = (next + 1) % KEPT;
        count = Math.min(KEPT, count + 1);
        int rank = (count - 1) / 4;
        // Two and a half intervals outlast one lost bearing.
        gapUs = fast > rank ? usualUs : intervalAt(rank) * 5 / 2;
    }

    /** The interval that has so many shorter ones. */
    private long intervalAt(int rank) {
        long foundUs = 0;
        for (int i = 0; i < count; i++) {
            int shorter = 0;
            for (int other = 0; other < count; other++) {
                shorter += intervalsUs[other] < intervalsUs[i] ? 1 : 0;
            }
            foundUs = shorter <= rank ? Math.max(foundUs, intervalsUs[i]) : foundUs;
        }
        return foundUs;
    }
}
