package whokeyed.runtime.warmup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Does at start-up what the JVM would otherwise do in the step.
 *
 * <p>The first time a line of code runs, the JVM loads the classes it names and makes objects of its string literals.
 * That allocates, and may read a jar. No rehearsal can be sure of reaching every rare branch, so this walks the
 * constant pools instead, from one class through all the project's classes that it names.
 */
public final class Preloader {
    private static final int LARGEST_POOL = 1 << 16;
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;

    /** The size of each other kind of entry, by its tag (JVM specification, section 4.4). */
    private static final int[] SIZE = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** The table of interned strings holds them weakly. */
    private static final List<String> LITERALS = new ArrayList<>();

    private Preloader() {}

    /** Loads and initialises every class that {@code root} can reach, and interns their literals. */
    public static synchronized void preload(Class<?> root) {
        ClassLoader loader = root.getClassLoader();
        byte[] buffer = new byte[LARGEST_POOL];
        Set<ByteBuffer> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(root.getName().replace('.', '/')));
        while (!waiting.isEmpty()) {
            String name = waiting.remove();

            boolean ours = name.startsWith("whokeyed/");
            try {
                Class.forName(name.replace('/', '.'), ours, loader);
                if (ours) {
                    scan(loader, name, buffer, seen, waiting);
                }
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the installation lacks " + name, e);
            }
        }
    }

    /** Reads into one buffer and decodes only the entries that matter, as the heap may have no collector. */
    private static void scan(
            ClassLoader loader, String name, byte[] buffer, Set<ByteBuffer> seen, Deque<String> classes) {
        try (InputStream file = Objects.requireNonNull(loader.getResourceAsStream(name + ".class"))) {
            ByteBuffer pool = ByteBuffer.wrap(buffer, 0, file.readNBytes(buffer, 0, buffer.length));
            char[] starts = new char[pool.getChar(8)];
            int at = 10;
            for (int i = 1; i < starts.length; i++) {
                int tag = buffer[at];
                starts[i] = (char) at;
                at += 1 + (tag == UTF8 ? 2 + pool.getChar(at + 1) : SIZE[tag]);
                i += tag == LONG || tag == DOUBLE ? 1 : 0;
            }
            ByteBuffer bytes = ByteBuffer.wrap(buffer);
            for (int start : starts) {
                if (start > 0 && (buffer[start] == CLASS || buffer[start] == STRING)) {
                    int text = starts[pool.getChar(start + 1)];
                    int length = pool.getChar(text + 1);
                    if (buffer[start] == STRING) {
                        LITERALS.add(new String(buffer, text + 3, length, StandardCharsets.UTF_8).intern());
                    } else if (!seen.contains(bytes.limit(text + 3 + length).position(text + 3))) {
                        seen.add(ByteBuffer.wrap(Arrays.copyOfRange(buffer, text + 3, text + 3 + length)));
                        classes.add(new String(buffer, text + 3, length, StandardCharsets.UTF_8));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
