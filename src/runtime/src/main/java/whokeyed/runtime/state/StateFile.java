package whokeyed.runtime.state;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.settings.BadInputException;

/**
 * An open and locked state file. A save overwrites the older of two {@link Slot}s, so the newer outlives a power cut.
 * Renaming a new file over the old would be as safe, but allocates.
 */
public final class StateFile implements AutoCloseable {
    private final Path path;
    private final Sink messages;
    private final Slot[] slots;
    private @Nullable RandomAccessFile file;
    private long @Nullable [] restored;
    private long sequence;
    private int older;
    private boolean holdsAState;
    private boolean failing;

    /**
     * Opens or makes the file, and restores {@code learned} from it. A damaged one is set aside.
     *
     * @throws BadInputException if it cannot serve as a state file
     */
    public StateFile(Path path, LearnedState learned, Sink messages) {
        this.path = path;
        this.messages = messages;
        slots = new Slot[] {new Slot(0, learned.words()), new Slot(1, learned.words())};
        try {
            open(learned);
        } catch (BadInputException e) {
            release();
            throw e;
        } catch (IOException e) {
            release();
            String reason = reason(e);
            if (!reason.contains("No space left") && !reason.contains("quota exceeded")) {
                throw refusal("cannot be used (" + reason + "); name a file that this user can write");
            }
            say("cannot be made (" + reason + "); what this run learns will not be kept");
        }
    }

    /** The words that were restored, or null after a fresh start. */
    public long @Nullable [] restored() {
        return restored;
    }

    /** Blocks until the disk has both copies, so that either may be lost at no cost. */
    public void saveBothCopies(long @Nullable [] words) {
        if (save(words)) {
            save(words);
        }
    }

    /** Blocks, and returns whether the disk has the words. It allocates only at a fault. */
    boolean save(long @Nullable [] words) {
        if (file == null) {
            return false;
        }
        try {
            slots[older].write(file, sequence + 1, words);
            sequence++;
            older ^= 1;
            holdsAState = true;
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                say("cannot be written (" + reason(e) + "); what is learned is not kept until it can");
            }
            failing = true;
        }
        return !failing;
    }

    @Override
    public void close() {
        if (file != null && !holdsAState) {
            // It was made on a full disk, and the next start would take it for a damaged one.
            path.toFile().delete();
        }
        release();
    }

    private void open(LearnedState learned) throws IOException {
        boolean exists = Files.exists(path);
        if (exists && !Files.isRegularFile(path)) {
            throw refusal("is " + (Files.isDirectory(path) ? "a folder" : "a device or a pipe") + "; name a file");
        }
        RandomAccessFile opened = lock();
        if (exists) {
            try {
                load(opened, learned);
                return;
            } catch (IllegalArgumentException damage) {
                say("is damaged (" + damage.getMessage() + "); it is set aside as " + setAside()
                        + ", and learning starts afresh");
                release();
                lock();
            }
        }
        // The space is taken now, so that a disk which fills up later still has room for a save.
        saveBothCopies(null);
        try (FileChannel folder = FileChannel.open(path.toRealPath().resolveSibling("."))) {
            folder.force(true);
        } catch (IOException e) {
            // Not every folder can be synced. The kernel writes the new name within seconds in any case.
        }
    }

    private RandomAccessFile lock() throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        try {
            if (file.getChannel().tryLock() != null) {
                return file;
            }
        } catch (OverlappingFileLockException e) {
            // The other user is in this process.
        }
        throw refusal("is in use by another whokeyed; stop that one, or give each a file of its own");
    }

    /** Throws {@link IllegalArgumentException} with what is wrong, if the file is damaged. */
    private void load(RandomAccessFile opened, LearnedState learned) throws IOException {
        slots[0].read(opened);
        slots[1].read(opened);
        boolean first = slots[0].isWhole();
        boolean second = slots[1].isWhole();
        int newest = second && (!first || slots[1].sequence() > slots[0].sequence()) ? 1 : 0;
        // With no whole slot the first one's word is taken, since a later version may be laid out otherwise.
        if (slots[newest].version() > Slot.VERSION) {
            throw refusal("is of version " + slots[newest].version() + ", but this release reads version "
                    + Slot.VERSION + "; upgrade whokeyed, or name another file");
        }
        if (opened.length() > slots[1].end()) {
            throw new IllegalArgumentException("it is longer than a state file");
        }
        if (!first && !second) {
            throw new IllegalArgumentException(opened.length() == 0 ? "it is empty" : "no checksum in it holds");
        }
        long[] words = slots[newest].words();
        if (words != null) {
            learned.restore(words);
        }
        restored = words;
        sequence = slots[newest].sequence();
        older = newest ^ 1;
        holdsAState = true;
        if (!first || !second) {
            say("has one of its two copies damaged; the other is used, which may lack the last calls");
        }
        // This mends or updates the older copy. It also has the JDK link its natives now, since that allocates.
        save(words);
    }

    /** A link stays where it is, and the file behind it moves. */
    private Path setAside() throws IOException {
        Path real = Files.isSymbolicLink(path) ? path.toRealPath() : path;
        Path aside = Path.of(real + ".damaged");
        for (int number = 2; Files.exists(aside, LinkOption.NOFOLLOW_LINKS); number++) {
            aside = Path.of(real + ".damaged." + number);
        }
        return Files.move(real, aside);
    }

    private void release() {
        RandomAccessFile last = file;
        file = null;
        try {
            if (last != null) {
                last.close();
            }
        } catch (IOException e) {
            // Every save has been synced or reported already.
        }
    }

    /** The system's words, without the path that the JDK puts before them. */
    private static String reason(IOException e) {
        return e instanceof AccessDeniedException
                ? "Permission denied"
                : String.valueOf(e.getMessage()).replaceFirst("(?s).* \\((.*)\\)$", "$1");
    }

    private BadInputException refusal(String why) {
        return new BadInputException("the state file " + path + " " + why);
    }

    private void say(String news) {
        new Text(8192).add("whokeyed: the state file " + path + " " + news).send(messages);
    }
}
