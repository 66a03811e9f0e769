package whokeyed.runtime.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Learned words under their finder's name, as a state file and a recording hold them. With nothing learned there is no
 * finder.
 *
 * <pre>
 * finders  | count u8 | finder … |
 * finder   | length of name u8 | name | count u16 | words, i64 each |
 * </pre>
 */
public final class FinderWords {
    private static final byte[] ONLY_FINDER = {1, 2, 'd', 'f'};

    private FinderWords() {}

    /** The bytes that this many words take. */
    static int size(int words) {
        return ONLY_FINDER.length + Character.BYTES + words * Long.BYTES;
    }

    /** Allocates nothing. */
    public static void put(ByteBuffer into, long @Nullable [] words) {
        if (words == null) {
            into.put((byte) 0);
            return;
        }
        into.put(ONLY_FINDER).putChar((char) words.length);
        for (long word : words) {
            into.putLong(word);
        }
    }

    /**
     * Reads what {@link #put} wrote.
     *
     * @throws IllegalArgumentException if it is anything else
     */
    public static long @Nullable [] get(ByteBuffer from) {
        if (from.hasRemaining() && from.get(from.position()) == 0) {
            return null;
        }
        require(from.remaining() >= size(0), "it is cut short");
        byte[] name = new byte[ONLY_FINDER.length];
        from.get(name);
        require(Arrays.equals(name, ONLY_FINDER), "it is of other finders");
        long[] words = new long[from.getChar()];
        require(from.remaining() >= words.length * Long.BYTES, "it is cut short");
        from.asLongBuffer().get(words);
        return words;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
