package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.TreeMap;

/** The files of a recording: NAME, NAME.000001, NAME.000002 and so on, over any number of runs. */
final class RecordingParts {
    private static final int DIGITS = 6;

    private final Path first;
    private final Path folder;
    private final Deque<Path> parts = new ArrayDeque<>();
    private long next;
    private boolean listed = true;

    /** Finds the parts that earlier runs have left. A file that only has the name of one is never touched. */
    RecordingParts(Path name) throws IOException {
        first = name;
        folder = name.toAbsolutePath().resolveSibling(".");
        String prefix = name.getFileName() + ".";
        TreeMap<Long, Path> found = new TreeMap<>();
        if (Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
            found.put(0L, name);
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String fileName = file.getFileName().toString();
                if (fileName.startsWith(prefix)
                        && fileName.substring(prefix.length()).matches("\\d{6,12}")) {
                    found.put(Long.parseLong(fileName.substring(prefix.length())), file);
                }
            }
        } catch (DirectoryIteratorException e) {
            // A 32-bit JVM cannot list ext4 from under a 64-bit emulator, but it can ask for a file by name.
            listed = false;
            for (long number = 1; Files.exists(part(number), LinkOption.NOFOLLOW_LINKS); number++) {
                found.put(number, part(number));
            }
        }
        next = found.isEmpty() ? 0 : found.lastKey() + 1;
        found.values().stream().filter(RecordingParts::isRecording).forEach(parts::add);
    }

    /** False if earlier parts had to be sought by name, which misses those after a gap in the numbers. */
    boolean wasListed() {
        return listed;
    }

    private Path part(long number) {
        String digits = Long.toString(number);
        return number == 0 ? first : Path.of(first + "." + "0".repeat(Math.max(0, DIGITS - digits.length())) + digits);
    }

    /** Makes the next part, which must not exist, and makes sure that a power cut will not lose its name. */
    Path create() throws IOException {
        Path part = part(next++);
        parts.add(Files.createFile(part));
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        }
        return part;
    }

    /** Deletes the oldest parts until those that are left take no more than this. */
    void trimTo(long bytes) throws IOException {
        long total = 0;
        for (Path part : parts) {
            total += part.toFile().length();
        }
        while (total > bytes && !parts.isEmpty()) {
            total -= parts.getFirst().toFile().length();
            Files.deleteIfExists(parts.removeFirst());
        }
    }

    private static boolean isRecording(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(Format.MAGIC.length), Format.MAGIC);
        } catch (IOException e) {
            return false;
        }
    }
}
