package whokeyed.runtime.state;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The words of a {@link whokeyed.runtime.finders.LearnedState}, as a state file and a recording hold them. The zeros at
 * their end are left off, and with nothing learned there are none.
 *
 * <pre>
 * | count u16 | words, i64 each |
 * </pre>
 */
public final class LearnedWords {
    private LearnedWords() {}

    /** The bytes that this many words take. */
    static int size(int words) {
        return Character.BYTES + words * Long.BYTES;
    }

    /** Allocates nothing. */
    public static void put(ByteBuffer into, long @Nullable [] words) {
        if (words == null) {
            into.putChar((char) 0);
            return;
        }
        int count = words.length;
        while (count > 1 && words[count - 1] == 0) {
            count--;
        }
        into.putChar((char) count);
        for (int i = 0; i < count; i++) {
            into.putLong(words[i]);
        }
    }

    /**
     * Reads what {@link #put} wrote.
     *
     * @throws IllegalArgumentException if it is cut short
     */
    public static long @Nullable [] get(ByteBuffer from) {
        if (from.remaining() < size(0) || from.remaining() < size(from.getChar(from.position()))) {
            throw new IllegalArgumentException("it is cut short");
        }
        long[] words = new long[from.getChar()];
        from.asLongBuffer().get(words);
        return words.length == 0 ? null : words;
    }
}
