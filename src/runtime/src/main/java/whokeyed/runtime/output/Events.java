package whokeyed.runtime.output;

import whokeyed.dsp.association.Verdict;

/** What the pipeline concludes. Times are Unix microseconds. */
public interface Events {
    /** A level has switched, at the sample of that index in its stream. */
    void edge(long timeUs, int channel, long sample, boolean on);

    /** A call has ended, or else is as given so far. */
    void call(boolean ended, long startUs, long endUs, Verdict verdict, Identities identities);
}
