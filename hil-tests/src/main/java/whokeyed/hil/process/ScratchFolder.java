package whokeyed.hil.process;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Plug;

/** A scratch folder that holds one run's recording and the names of its ports. Closing it, or Ctrl-C, leaves nothing. */
public final class ScratchFolder implements Closeable {
    private final Path folder = Files.createTempDirectory("whokeyed-hil");
    private final List<Plug> plugs = new ArrayList<>();

    private final Thread tidyAtExit = new Thread(this::tidyQuietly);

    public ScratchFolder(List<Line> lines) throws IOException {
        Runtime.getRuntime().addShutdownHook(tidyAtExit);
        lines.forEach(line -> plugs.add(new Plug(folder.resolve(line.name()))));
    }

    public Plug plug(int line) {
        return plugs.get(line);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    public Path configuration() {
        return file("config.toml");
    }

    public Path recording() {
        return file("recording");
    }

    /** The recording's parts, oldest first. */
    public List<Path> parts() throws IOException {
        return files().stream()
                .filter(file -> file.toString().startsWith(recording().toString()))
                .toList();
    }

    public List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private void tidyQuietly() {
        try {
            tidy();
        } catch (IOException | UncheckedIOException expected) {
            // The user has asked to stop, and a scratch folder is not worth a message.
        }
    }

    private synchronized void tidy() throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Plug plug : plugs) {
            plug.close();
        }
        tidy();
        try {
            Runtime.getRuntime().removeShutdownHook(tidyAtExit);
        } catch (IllegalStateException expected) {
            // The JVM is exiting already.
        }
    }
}
