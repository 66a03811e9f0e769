package whokeyed.cli.filter;

import java.util.List;

/** A file's samples, read one at a time. */
interface SampleSource {
    /**
     * How often samples were taken.
     *
     * @param stated whether the file has times or a rate of its own
     * @param doubt why the rate is a guess, or empty
     */
    record Rate(double hz, boolean stated, String doubt) {}

    /** What to call the file in a message. */
    String name();

    String valueName();

    Rate rate();

    /** What to try when the samples are not two-level. */
    String advice();

    /** Moves to the next sample, if there is one. */
    boolean next();

    /** NaN if this sample is missing. */
    double value();

    /** This sample's time. To be asked once for every sample or for none, and only if the rate is stated. */
    double timeS();

    /** What was assumed since the last call. */
    List<String> takeNotes();

    void close();
}
