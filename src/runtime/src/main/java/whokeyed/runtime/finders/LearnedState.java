package whokeyed.runtime.finders;

/** What the pipeline has learned, as a fixed number of words. */
public interface LearnedState {
    /** How many words there are. It is the same for any settings. */
    int words();

    /** Grows whenever a call has taught it something. */
    long revision();

    /** Copies the words out, from the step's thread. It allocates nothing. */
    void save(long[] into);

    /**
     * Takes saved words, before the first step.
     *
     * @throws IllegalArgumentException if their number is wrong or one is out of range, and then nothing has changed
     */
    void restore(long[] from);
}
