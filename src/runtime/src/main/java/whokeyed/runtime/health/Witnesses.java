package whokeyed.runtime.health;

import whokeyed.runtime.output.SensorKind;

/**
 * Tells a radar or a receiver of AIS or ADS-B that has died from one that has nothing to report. It follows some of the source's
 * targets. Targets leave one by one, so when several have each missed three reports, and nothing else has come, it is the
 * source that has gone.
 */
final class Witnesses {
    private static final int CAPACITY = 32;
    private static final int ENOUGH = 3;
    private static final int MISSED_REPORTS = 3;
    private static final long QUICK_SILENCE_US = 10_000_000;
    private static final long AIS_SILENCE_US = 30_000_000;

    /** With fewer witnesses than enough, the silence must be this many times as long. */
    private static final int PATIENCE = 3;

    /** The longest intervals, of a moored ship and of a slow radar. They are assumed until a second report comes. */
    private static final long LONGEST_INTERVAL_US = 180_000_000;

    private static final long LONGEST_SCAN_US = 10_000_000;

    /** A TTM and its TLL, or one AIS report through two receivers, show no interval. */
    private static final long SAME_REPORT_US = 500_000;

    /** Whether its targets report every few seconds, as all but those on AIS do. */
    private final boolean quick;

    private final long shortestUs;
    private final int[] numbers;
    private final long[] heardUs;
    private final long[] intervalUs;
    private int size;

    /** Whether a target has been seen to vanish unannounced, as all do on AIS. Then the last one may as well. */
    private boolean dropsSilently;

    Witnesses(SensorKind kind) {
        quick = kind != SensorKind.AIS;
        dropsSilently = kind != SensorKind.RADAR;
        shortestUs = quick ? QUICK_SILENCE_US : AIS_SILENCE_US;
        int capacity = kind.givesTracks() ? CAPACITY : 0;
        numbers = new int[capacity];
        heardUs = new long[capacity];
        intervalUs = new long[capacity];
    }

    /** No silence that is shorter than this is a fault. */
    long shortestSilenceUs() {
        return shortestUs;
    }

    /** Takes a target's position. */
    void report(long nowUs, int number) {
        int index = indexOf(number);
        if (index < size) {
            long sinceUs = Math.min(LONGEST_INTERVAL_US, nowUs - heardUs[index]);
            if (sinceUs >= SAME_REPORT_US) {
                intervalUs[index] = Math.max(sinceUs, intervalUs[index] - intervalUs[index] / 8);
                heardUs[index] = nowUs;
            }
            return;
        }
        dropOverdue(nowUs);
        if (size < CAPACITY) {
            numbers[size] = number;
            heardUs[size] = nowUs;
            intervalUs[size++] = 0;
        }
    }

    /** The source has said that it has lost a target. */
    void lose(int number) {
        int index = indexOf(number);
        if (index < size) {
            remove(index);
        }
    }

    /** The source is back, and the targets from before its silence say nothing of it. */
    void clear() {
        size = 0;
    }

    /** When the silence of a source that was last heard at a time becomes a fault, or never. */
    long silentFromUs(long lastUs) {
        dropOverdue(lastUs);
        if (size < (dropsSilently ? 2 : 1)) {
            return Long.MAX_VALUE;
        }
        long soonestUs = Long.MAX_VALUE;
        for (int index = 0; index < size; index++) {
            if (overdueBy(overdueUs(index)) >= Math.min(ENOUGH, size)) {
                soonestUs = Math.min(soonestUs, overdueUs(index));
            }
        }
        return Math.max(soonestUs, lastUs + (size < ENOUGH ? PATIENCE : 1) * shortestUs);
    }

    private int overdueBy(long timeUs) {
        int count = 0;
        for (int index = 0; index < size; index++) {
            count += overdueUs(index) <= timeUs ? 1 : 0;
        }
        return count;
    }

    private long overdueUs(int index) {
        long assumedUs = quick ? LONGEST_SCAN_US : LONGEST_INTERVAL_US;
        long usualUs = intervalUs[index] > 0 ? intervalUs[index] : assumedUs;
        return heardUs[index] + Math.max(shortestUs, MISSED_REPORTS * usualUs);
    }

    private void dropOverdue(long timeUs) {
        for (int index = size - 1; index >= 0; index--) {
            if (overdueUs(index) < timeUs) {
                dropsSilently = true;
                remove(index);
            }
        }
    }

    private int indexOf(int number) {
        int index = 0;
        while (index < size && numbers[index] != number) {
            index++;
        }
        return index;
    }

    private void remove(int index) {
        size--;
        numbers[index] = numbers[size];
        heardUs[index] = heardUs[size];
        intervalUs[index] = intervalUs[size];
    }
}
