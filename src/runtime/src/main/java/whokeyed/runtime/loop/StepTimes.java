package whokeyed.runtime.loop;

/**
 * A histogram of how long steps take, in 15 kB for any length of run.
 *
 * <p>Each doubling of time has 32 buckets. A percentile is the top of its bucket, so it is never too low, and at most
 * 1/32 too high. The longest time is exact.
 */
public final class StepTimes {
    private static final int PRECISION_BITS = 5;

    private final long[] counts = new long[bucket(Long.MAX_VALUE) + 1];
    private long count;
    private long longestNs;

    void record(long ns) {
        counts[bucket(Math.max(0, ns))]++;
        count++;
        longestNs = Math.max(longestNs, ns);
    }

    public long count() {
        return count;
    }

    /** The time within which this many steps in a thousand were done; 0 before the first. */
    public long withinNs(int perMille) {
        long beyond = count * (1000 - perMille) / 1000;
        int bucket = bucket(longestNs);
        for (; bucket > 0 && counts[bucket] <= beyond; bucket--) {
            beyond -= counts[bucket];
        }
        return Math.min(longestNs, top(bucket));
    }

    private static int bucket(long ns) {
        int shift = Math.max(0, Long.SIZE - 1 - PRECISION_BITS - Long.numberOfLeadingZeros(ns));
        return (shift << PRECISION_BITS) + (int) (ns >> shift);
    }

    private static long top(int bucket) {
        int shift = Math.max(0, (bucket >> PRECISION_BITS) - 1);
        return ((bucket - ((long) shift << PRECISION_BITS) + 1) << shift) - 1;
    }
}
