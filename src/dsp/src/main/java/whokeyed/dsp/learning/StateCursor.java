package whokeyed.dsp.learning;

/**
 * Walks an estimator's state word by word, to count, save, check or restore it. The estimator lists its words once, as
 * {@code x = cursor.word(x, min, max)}, so saving and restoring cannot disagree on their order.
 */
public final class StateCursor {
    private enum Pass {
        COUNT,
        SAVE,
        CHECK,
        RESTORE
    }

    /** An estimator whose state outlives the process. */
    public interface Persistent {
        /** Passes every word of the state through the cursor, always in the same order. */
        void walk(StateCursor cursor);
    }

    private final Persistent estimator;
    private final int length;
    private long[] words = {};
    private Pass pass = Pass.COUNT;
    private int at;
    private boolean outOfRange;

    /** A cursor over an estimator that is fully built. */
    public StateCursor(Persistent estimator) {
        this.estimator = estimator;
        estimator.walk(this);
        length = at;
    }

    /** How many words the state has. */
    public int length() {
        return length;
    }

    /** Writes the state into an array of at least {@link #length()} words. It allocates nothing. */
    public void save(long[] into) {
        walk(Pass.SAVE, into);
    }

    /**
     * Takes a saved state, whole or not at all.
     *
     * @throws IllegalArgumentException if it has another length, or a word that no estimator could have saved
     */
    public void restore(long[] from) {
        check(from);
        walk(Pass.RESTORE, from);
    }

    /** Goes back to a state that this estimator, or one like it, has saved. It allocates nothing. */
    public void revert(long[] saved) {
        walk(Pass.RESTORE, saved);
    }

    /** Refuses what {@link #restore} would, and changes nothing. */
    public void check(long[] from) {
        if (from.length != length) {
            throw new IllegalArgumentException("it has " + from.length + " words in place of " + length);
        }
        walk(Pass.CHECK, from);
        if (outOfRange) {
            throw new IllegalArgumentException("a value in it is out of range");
        }
    }

    /** Passes one word, and returns the value that it is to have from now on. */
    public long word(long value, long min, long max) {
        int index = at++;
        if (pass == Pass.SAVE) {
            words[index] = Math.max(min, Math.min(max, value));
        } else if (pass == Pass.CHECK) {
            outOfRange |= words[index] < min || words[index] > max;
        }
        return pass == Pass.RESTORE ? words[index] : value;
    }

    /** Passes every word of an array. */
    public void words(long[] values, long min, long max) {
        for (int i = 0; i < values.length; i++) {
            values[i] = word(values[i], min, max);
        }
    }

    /** Passes a part that holds only under one key. If it was saved under another, it is checked and not restored. */
    public void keyed(long key, Persistent part) {
        boolean stale = word(key, Long.MIN_VALUE, Long.MAX_VALUE) != key;
        Pass outer = pass;
        pass = stale ? Pass.CHECK : outer;
        part.walk(this);
        pass = outer;
    }

    private void walk(Pass newPass, long[] newWords) {
        pass = newPass;
        words = newWords;
        at = 0;
        outOfRange = false;
        estimator.walk(this);
    }
}
