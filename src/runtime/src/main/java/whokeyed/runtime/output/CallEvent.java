package whokeyed.runtime.output;

import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.tracking.Vector;

/** A call as it stands: one reusable object. Times are Unix microseconds. */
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

    public final Verdict verdict;
    public final Identities identities;
    public boolean ended;
    public long startUs;
    public long endUs;
    public Timing timing = Timing.BEARINGS;

    /** The bearing that brought an update: its time, and its binary angle. */
    public long latestUs;

    public int latestBearing;

    /** Whether own position is known, and where the antenna was for that bearing, in Q32 degrees east and north. */
    public boolean placed;

    public final Vector place = new Vector();

    public CallEvent(Verdict verdict, Identities identities) {
        this.verdict = verdict;
        this.identities = identities;
    }
}
