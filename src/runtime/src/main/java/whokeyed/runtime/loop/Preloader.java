package whokeyed.runtime.loop;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(root.getName().replace('.', '/')));
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            if (!seen.add(name)) {
                continue;
            }
            boolean ours = name.startsWith("whokeyed/");
            try {
                Class.forName(name.replace('/', '.'), ours, loader);
                if (ours) {
                    scan(loader, name, waiting);
                }
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the installation lacks " + name, e);
            }
        }
    }

    private static void scan(ClassLoader loader, String name, Deque<String> classes) {
        try (InputStream file = Objects.requireNonNull(loader.getResourceAsStream(name + ".class"));
                DataInputStream in = new DataInputStream(new BufferedInputStream(file))) {
            in.skipNBytes(8);
            int count = in.readUnsignedShort();
            int[] tags = new int[count];
            int[] references = new int[count];
            String[] texts = new String[count];
            for (int i = 1; i < count; i += tags[i] == LONG || tags[i] == DOUBLE ? 2 : 1) {
                tags[i] = in.readUnsignedByte();
                switch (tags[i]) {
                    case UTF8 -> texts[i] = in.readUTF();
                    case CLASS, STRING -> references[i] = in.readUnsignedShort();
                    default -> in.skipNBytes(SIZE[tags[i]]);
                }
            }
            for (int i = 1; i < count; i++) {
                if (tags[i] == CLASS) {
                    classes.add(texts[references[i]]);
                } else if (tags[i] == STRING) {
                    LITERALS.add(texts[references[i]].intern());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
