package whokeyed.runtime.state;

import java.util.Arrays;
import whokeyed.runtime.finders.LearnedState;

/** A state whose words all hold the last lesson's number, so that a torn one shows. It refuses a negative one. */
final class PlainWords implements LearnedState {
    static final int WORDS = 1000;

    long lesson;

    static long[] of(long lesson) {
        long[] words = new long[WORDS];
        Arrays.fill(words, lesson);
        return words;
    }

    @Override
    public int words() {
        return WORDS;
    }

    @Override
    public long revision() {
        return lesson;
    }

    @Override
    public void save(long[] into) {
        Arrays.fill(into, lesson);
    }

    @Override
    public void restore(long[] from) {
        if (from[0] < 0 || !Arrays.equals(from, of(from[0]))) {
            throw new IllegalArgumentException("a word is out of range");
        }
        lesson = from[0];
    }
}
