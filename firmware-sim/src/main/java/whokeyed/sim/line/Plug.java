package whokeyed.sim.line;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A USB adapter as udev shows it: a stable name, which leads to a new pty each time that it is plugged in. */
public final class Plug implements Outlet, Closeable {
    private static final byte[] BABBLE = ("U".repeat(62) + "\r\n").repeat(256).getBytes(US_ASCII);

    private final Path name;
    private @Nullable TtyEnd pty;
    private boolean flooding;

    /** It starts unplugged. */
    public Plug(Path name) {
        this.name = name;
    }

    public Path name() {
        return name;
    }

    public synchronized void plugIn() throws IOException {
        pty = TtyEnd.pty();
        Files.createSymbolicLink(name, Path.of(pty.path()));
    }

    /** Unplugs it. The name goes first, since the pty's number may be given to another at once. */
    @Override
    public synchronized void close() throws IOException {
        try (TtyEnd old = pty) {
            pty = null;
            if (old != null) {
                Files.deleteIfExists(name);
            }
        }
    }

    @Override
    public synchronized void send(byte[] bytes) throws IOException {
        if (pty != null && !flooding) {
            pty.send(bytes);
        }
    }

    /** Babbles as fast as the reader takes it. What is sent meanwhile is lost, and its sender is not held up. */
    public void flood(BooleanSupplier wanted) throws IOException {
        TtyEnd line = setFlooding(true);
        try {
            while (line != null && wanted.getAsBoolean()) {
                line.send(BABBLE);
            }
        } finally {
            setFlooding(false);
        }
    }

    private synchronized @Nullable TtyEnd setFlooding(boolean on) {
        flooding = on;
        return pty;
    }
}
