package whokeyed.runtime.output;

import whokeyed.dsp.association.Verdict;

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

    public CallEvent(Verdict verdict, Identities identities) {
        this.verdict = verdict;
        this.identities = identities;
    }
}
