package whokeyed.hil.arm;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A folder of the harness's cache. Until it is closed, it is locked against other processes, but not other threads. */
public final class CacheEntry implements Closeable {
    /** Fills an empty folder. The scratch folder is deleted afterwards. */
    public interface Maker {
        void make(Path folder, Path scratch) throws IOException, InterruptedException;
    }

    private final Path folder;
    private final FileChannel lock;

    public CacheEntry(Host host, String name, Consumer<String> progress) throws IOException {
        folder = Files.createDirectories(host.cache()).resolve(name);
        lock = FileChannel.open(Path.of(folder + ".lock"), CREATE, WRITE);
        try {
            if (lock.tryLock() == null) {
                progress.accept("Waiting for another run to make " + folder);
                lock.lock();
            }
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    public Path folder() {
        return folder;
    }

    /** The folder gets its name last, so interrupted work never passes for whole. */
    public void replace(Maker maker) throws IOException, InterruptedException {
        String partial = folder.getFileName() + ".partial-";
        try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(folder.resolveSibling("."), partial + "*")) {
            for (Path old : abandoned) {
                delete(old);
            }
        }
        // A name of its own, since a killed run's apt may still be writing.
        Path work = Files.createDirectory(
                folder.resolveSibling(partial + ProcessHandle.current().pid()));
        try {
            Path made = Files.createDirectory(work.resolve("made"));
            maker.make(made, Files.createDirectory(work.resolve("scratch")));
            // Moved aside first, since half of it must not be left under its name either.
            if (Files.exists(folder, NOFOLLOW_LINKS)) {
                Files.move(folder, work.resolve("old"), ATOMIC_MOVE);
            }
            Files.move(made, folder, ATOMIC_MOVE);
        } finally {
            delete(work);
        }
    }

    private static void delete(Path folder) throws IOException {
        for (Path file : tree(folder)) {
            Files.delete(file);
        }
    }

    /** Everything under a folder and then the folder, without following links. */
    static List<Path> tree(Path folder) throws IOException {
        if (!Files.exists(folder, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
