package whokeyed.dsp.association;

import java.util.Arrays;

/** Who made a call, as the {@link Discriminant} last judged it. Probabilities are Q32. */
public final class Verdict {
    /** The slot that stands for "none of the tracked targets". */
    public static final int NONE = -1;

    /** The most targets that are listed. */
    public static final int LISTED = 8;

    /** A target below 0.0001 is not worth listing. */
    private static final long FAINTEST = (1L << 32) / 10_000;

    /** One finder's part in a call. */
    public static final class Heard {
        /** How many bearings it gave, outliers included. */
        public long bearings;

        /** False when there are none, or they disagree. */
        public boolean hasBearing;

        /** The weighted mean of its trusted bearings, corrected for its deviation, as a binary angle. */
        public int bearing;

        /** The variance of that mean, with the site error and the doubt about the deviation, in Q32 square degrees. */
        public long variance;

        /** Whether that bearing fits the answer. */
        public boolean agrees;

        private Heard() {}
    }

    private final Heard[] heard;
    private final CrossFix fix = new CrossFix();
    private final int[] slots = new int[LISTED + 1];
    private final long[] probabilities = new long[LISTED + 1];
    private int listed;

    int finder;
    boolean overlap;
    boolean alternates;
    long none;

    Verdict(int finders) {
        heard = new Heard[finders];
        Arrays.setAll(heard, index -> new Heard());
    }

    public Heard heard(int byFinder) {
        return heard[byFinder];
    }

    /** The finder whose bearing stands for the call: the first that agrees with the answer. */
    public int finder() {
        return finder;
    }

    /** Whether there are signs of two transmitters at once. */
    public boolean overlap() {
        return overlap;
    }

    /** Whether one of those signs is a finder's going to and fro between two bearings. */
    public boolean alternates() {
        return alternates;
    }

    /** Where the bearings cross, if the answer is {@link #NONE}. */
    public CrossFix fix() {
        return fix;
    }

    /** How many bearings the call has, outliers included. */
    public long bearings() {
        long sum = 0;
        for (Heard each : heard) {
            sum += each.bearings;
        }
        return sum;
    }

    /** False when there are no bearings, or they all disagree. No target is named then. */
    public boolean hasBearing() {
        return heard[finder].hasBearing;
    }

    /** That finder's {@link Heard#bearing}. */
    public int bearing() {
        return heard[finder].bearing;
    }

    /** Its {@link Heard#variance}. */
    public long variance() {
        return heard[finder].variance;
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

    void clear() {
        listed = 0;
        overlap = false;
        alternates = false;
        fix.quality = CrossFix.Quality.ONE_LINE;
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
