package whokeyed.runtime.calls;

import java.util.Arrays;
import whokeyed.dsp.math.Angles;
import whokeyed.runtime.output.CallEvent;

/**
 * Follows one finder from frequency to frequency, to tell the silence of a call that has ended from that of a scanner
 * which is listening elsewhere.
 *
 * <p>A visit is a run of bearings on one channel. The finder is away from a call while it pays its first visit to each
 * other channel, and stays no longer than it usually does. It gives nothing while it dwells on quiet channels, so a steady
 * period between brief bursts from one caller is learned as well. A finder whose channels are interleaved is never away.
 */
final class ScanWatch {
    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long FIRST_DWELL_US = 1_500_000;
    private static final long LONGEST_DWELL_US = 3_000_000;
    private static final long LONGEST_ROUND_US = 10_000_000;

    /** A period that no call has shown for so long is forgotten. */
    private static final long ROUND_KEPT_US = 1_800_000_000;

    /** So many show a finder that hears its channels all at once, or as good as that. */
    private static final int ENOUGH_INTERLEAVED = 4;

    private static final int SAME_CALLER = Angles.ofDegrees(15);

    private final FinderPace pace;
    private final long[] dwellsUs = {FIRST_DWELL_US, 0, 0, 0};

    /** By channel: when its last burst began and how long after the one before, and the time and direction of its last bearing. */
    private final long[] burstUs = new long[CallEvent.CHANNELS];

    private final long[] periodUs = new long[CallEvent.CHANNELS];

    private final long[] heardUs = new long[CallEvent.CHANNELS];
    private final int[] bearings = new int[CallEvent.CHANNELS];

    private int current = -1;
    private long visitUs;
    private int dwells;
    private boolean hasSwitched;

    /** How often in a row it has come back to a channel, within the gap, after a single bearing elsewhere. */
    private int interleaved;

    /** The finder has been round once since any bearing up to this time. */
    private long passedUs = NEVER;

    private long roundUs;
    private long roundSeenUs = NEVER;

    ScanWatch(FinderPace pace) {
        this.pace = pace;
        Arrays.fill(burstUs, NEVER);
        Arrays.fill(heardUs, NEVER);
    }

    void bearing(int channel, long nowUs, int bearing) {
        long gapUs = pace.gapUs();
        boolean afterGap = nowUs - heardUs[channel] > gapUs;
        if (current >= 0 && channel != current) {
            hasSwitched = true;
            if (!afterGap && heardUs[current] == visitUs) {
                interleaved = Math.min(ENOUGH_INTERLEAVED, interleaved + 1);
            } else if (afterGap
                    && heardUs[channel] > passedUs
                    && nowUs - heardUs[current] <= gapUs
                    && isSameCaller(channel, nowUs, bearing)) {
                interleaved = Math.max(0, interleaved - 1);
            }
            if (nowUs - heardUs[current] <= gapUs) {
                dwells = (dwells + 1) % dwellsUs.length;
                dwellsUs[dwells] = Math.min(LONGEST_DWELL_US, nowUs - visitUs);
            }
        }
        if (afterGap) {
            beginBurst(channel, nowUs, bearing);
        }
        if (afterGap || channel != current) {
            passedUs = Math.max(passedUs, heardUs[channel]);
            visitUs = nowUs;
        }
        current = channel;
        heardUs[channel] = nowUs;
        bearings[channel] = bearing;
    }

    /** Until when the latest bearing explains this finder's silence on a channel. */
    long awayUntilUs(int channel, long nowUs) {
        if (interleaved == ENOUGH_INTERLEAVED) {
            return NEVER;
        }
        if (channel == current) {
            boolean brief = nowUs - roundSeenUs < ROUND_KEPT_US && nowUs - burstUs[channel] <= roundUs / 2;
            return brief ? burstUs[channel] + roundUs + roundUs / 4 : NEVER;
        }
        long dwellUs = 0;
        for (long each : dwellsUs) {
            dwellUs = Math.max(dwellUs, each);
        }
        return heardUs[channel] > passedUs && nowUs - visitUs <= 2 * dwellUs ? nowUs + pace.gapUs() : NEVER;
    }

    private boolean isSameCaller(int channel, long nowUs, int bearing) {
        return nowUs - heardUs[channel] <= LONGEST_ROUND_US
                && Math.abs((long) (bearing - bearings[channel])) < SAME_CALLER;
    }

    private void beginBurst(int channel, long nowUs, int bearing) {
        long sinceUs = nowUs - burstUs[channel];
        boolean revisit = hasSwitched
                && sinceUs <= LONGEST_ROUND_US
                && heardUs[channel] - burstUs[channel] <= Math.min(LONGEST_DWELL_US, sinceUs / 2)
                && isSameCaller(channel, nowUs, bearing);
        if (revisit && Math.abs(sinceUs - periodUs[channel]) <= sinceUs / 8) {
            roundUs = sinceUs;
            roundSeenUs = nowUs;
        }
        periodUs[channel] = revisit ? sinceUs : 0;
        burstUs[channel] = nowUs;
    }
}
