package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.tracking.Vector;

/** A call as it stands: one reusable object. Times are Unix microseconds, and probabilities Q32. */
public final class CallEvent {
    /** What decided where a call starts and ends. */
    public enum Timing {
        BEARINGS("bearings"),
        FILTERED("filtered"),
        SMOOTHED("smoothed");

        final String word;

        Timing(String word) {
            this.word = word;
        }
    }

    /** A vessel that may be the caller. */
    public static final class Suspect {
        public final Identity identity = new Identity();

        /** Its slot in the table of tracks, by which a writer can tell that the answer has changed. */
        public int slot;

        public long probability;
    }

    /** The likeliest first. Only the first {@link #listed} are filled in. */
    public final Suspect[] suspects = new Suspect[Verdict.LISTED];

    public int listed;

    /** Whether the answer is the first suspect, and not "none of the tracked targets". */
    public boolean named;

    /** Where that suspect is, in Q32 metres from own ship. */
    public final Vector offset = new Vector();

    /** The probability that the caller is not tracked. */
    public long none;

    /** The kinds of sensor that are at fault, and that the answer needed. */
    public int degraded;

    public boolean ended;
    public long startUs;
    public long endUs;
    public Timing timing = Timing.BEARINGS;

    /** How many bearings there were, outliers included. */
    public long bearings;

    /** Whether any can be used, and then their mean as a binary angle, with its variance in Q32 square degrees. */
    public boolean hasBearing;

    public int bearing;
    public long variance;

    /** The bearing that brought an update: its time, and its binary angle. */
    public long latestUs;

    public int latestBearing;

    /** Whether own position is known, and where the antenna was for that bearing, in Q32 degrees east and north. */
    public boolean placed;

    public final Vector place = new Vector();

    public CallEvent() {
        Arrays.setAll(suspects, rank -> new Suspect());
    }

    /** The named suspect's slot, or {@link Verdict#NONE}. */
    int answer() {
        return named ? suspects[0].slot : Verdict.NONE;
    }

    /** The probability of the answer. */
    long probability() {
        return named ? suspects[0].probability : none;
    }
}
