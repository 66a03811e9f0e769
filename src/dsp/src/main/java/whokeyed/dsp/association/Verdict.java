package whokeyed.dsp.association;

/** Who made a call, as the {@link Discriminant} last judged it. Probabilities are Q32. */
public final class Verdict {
    /** The slot that stands for "none of the tracked targets". */
    public static final int NONE = -1;

    /** The most targets that are listed. */
    public static final int LISTED = 8;

    /** A target below 0.0001 is not worth listing. */
    private static final long FAINTEST = (1L << 32) / 10_000;

    private final int[] slots = new int[LISTED + 1];
    private final long[] probabilities = new long[LISTED + 1];
    private int listed;

    long bearings;
    boolean hasBearing;
    int bearing;
    long variance;
    long none;

    Verdict() {}

    /** How many bearings the call has, outliers included. */
    public long bearings() {
        return bearings;
    }

    /** False when there are no bearings, or they all disagree. No target is named then. */
    public boolean hasBearing() {
        return hasBearing;
    }

    /** The weighted mean of the trusted bearings, corrected for the finder's deviation, as a binary angle. */
    public int bearing() {
        return bearing;
    }

    /** The variance of that mean, with the site error and the doubt about the deviation, in Q32 square degrees. */
    public long variance() {
        return variance;
    }

    /** The likeliest slot, or {@link #NONE}. */
    public int target() {
        return listed > 0 && probabilities[0] > none ? slots[0] : NONE;
    }

    /** The probability of {@link #target()}. */
    public long probability() {
        return target() == NONE ? none : probabilities[0];
    }

    /** The probability that the caller is not tracked. */
    public long none() {
        return none;
    }

    /** How many targets are listed: the likeliest eight at most. */
    public int listed() {
        return listed;
    }

    /** The slot at a rank in the list, from 0. */
    public int slotAt(int rank) {
        return slots[rank];
    }

    public long probabilityAt(int rank) {
        return probabilities[rank];
    }

    void clearList() {
        listed = 0;
    }

    void offer(int slot, long probability) {
        if (probability < FAINTEST) {
            return;
        }
        int at = listed;
        for (; at > 0 && probabilities[at - 1] < probability; at--) {
            slots[at] = slots[at - 1];
            probabilities[at] = probabilities[at - 1];
        }
        slots[at] = slot;
        probabilities[at] = probability;
        listed = Math.min(LISTED, listed + 1);
    }
}
