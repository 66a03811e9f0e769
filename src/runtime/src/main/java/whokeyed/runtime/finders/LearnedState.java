package whokeyed.runtime.finders;

/** What the pipeline has learned, as words. The zeros at their end need not be kept. */
public interface LearnedState {
    /** The most words that there can be. It is the same for any settings. */
    int words();

    /** Changes whenever a call has taught it something. */
    long revision();

    /** Copies the words out, from the step's thread. It allocates nothing. */
    void save(long[] into);

    /**
     * Takes saved words, before the first step.
     *
     * @throws IllegalArgumentException if there are too many or one is out of range, and then nothing has changed
     */
    void restore(long[] from);
}
