package whokeyed.runtime.calls;

import java.util.Arrays;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.settings.FinderTable;

/**
 * How late each finder's bearings arrive, as they may over a network.
 *
 * <p>It shows as a lag behind the first finder, at the start of call after call. A finder that hears the start of some
 * calls late lags only in those, so the delay is taken to be the third least of the last eight lags.
 */
final class Delays {
    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final int KEPT = 8;
    private static final int RANK = 2;

    /** A shorter lag does no harm, and may be no more than the wait for a finder's next bearing. */
    private static final long SHORTEST_US = 500_000;

    private static final long LONGEST_US = 5_000_000;

    private final FinderPace[] paces;

    /** By channel and finder: when its run of bearings began, when the last came, and the time that it was given. */
    private final long[][] beganUs = new long[CallEvent.CHANNELS][FinderTable.MOST];

    private final long[][] heardUs = new long[CallEvent.CHANNELS][FinderTable.MOST];
    private final long[][] takenUs = new long[CallEvent.CHANNELS][FinderTable.MOST];

    /** By finder. */
    private final long[][] lagsUs = new long[FinderTable.MOST][KEPT];

    private final int[] nextLag = new int[FinderTable.MOST];
    private final long[] delayUs = new long[FinderTable.MOST];

    private long longestUs;

    Delays(FinderPace[] paces) {
        this.paces = paces;
        for (long[] times : heardUs) {
            Arrays.fill(times, NEVER);
        }
    }

    long longestUs() {
        return longestUs;
    }

    /** When a bearing that has just arrived was taken. One finder's times on one channel never go back. */
    long takenUs(int channel, int finder, long nowUs) {
        if (nowUs - heardUs[channel][finder] > paces[finder].gapUs()) {
            long firstUs = nowUs;
            for (int other = 0; other < FinderTable.MOST; other++) {
                firstUs = other != finder && nowUs - heardUs[channel][other] <= paces[other].gapUs() + delayUs[finder]
                        ? Math.min(firstUs, beganUs[channel][other])
                        : firstUs;
            }
            if (heardUs[channel][finder] < firstUs && nowUs - firstUs <= LONGEST_US) {
                learn(finder, nowUs - firstUs);
            }
            beganUs[channel][finder] = nowUs;
        }
        heardUs[channel][finder] = nowUs;
        takenUs[channel][finder] = Math.max(takenUs[channel][finder], nowUs - delayUs[finder]);
        return takenUs[channel][finder];
    }

    private void learn(int finder, long lagUs) {
        long[] lags = lagsUs[finder];
        lags[nextLag[finder]] = lagUs;
        nextLag[finder] = (nextLag[finder] + 1) % KEPT;
        long usualUs = 0;
        for (long lag : lags) {
            int less = 0;
            for (long other : lags) {
                less += other < lag ? 1 : 0;
            }
            usualUs = less <= RANK ? Math.max(usualUs, lag) : usualUs;
        }
        delayUs[finder] = usualUs < SHORTEST_US ? 0 : usualUs;
        longestUs = 0;
        for (long each : delayUs) {
            longestUs = Math.max(longestUs, each);
        }
    }
}
