package whokeyed.sim.line;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** The bench's end of a new pty or of an existing serial port. No call on it blocks for long. */
public final class TtyEnd implements Outlet, Closeable {
    private static final int FLAGS = Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK;

    /** How long a full buffer may hold up the sender, once, before bytes are lost. */
    private static final int PATIENCE_MS = 1000;

    private static final long HANG_UP_NAP_NS = 2_000_000;

    private final int fd;
    private final String path;
    private final boolean pty;
    private boolean jammed;
    private boolean closed;

    private TtyEnd(int fd, String path, boolean pty) {
        this.fd = fd;
        this.path = path;
        this.pty = pty;
    }

    /** A new pty, whose far end is at {@link #path}. It is synchronized because ptsname has one static buffer. */
    public static synchronized TtyEnd pty() throws IOException {
        requireLinux();
        String what = "cannot make a pty";
        int fd = Libc.check(Libc.posixOpenpt(FLAGS), what);
        try {
            Libc.check(Libc.grantpt(fd), what);
            Libc.check(Libc.unlockpt(fd), what);
            String path = Libc.ptsname(fd);
            makeRaw(fd, path, 115_200);
            // Once its far end has been open, a pty reports a hang-up whenever nobody has it open.
            Libc.close(Libc.check(Libc.open(path, FLAGS), what));
            return new TtyEnd(fd, path, true);
        } catch (IOException e) {
            Libc.close(fd);
            throw e;
        }
    }

    /** An existing port, set to raw 8N1 without flow control. */
    public static TtyEnd port(String path, int baud) throws IOException {
        requireLinux();
        int fd = Libc.check(Libc.open(path, FLAGS), "cannot open " + path);
        try {
            makeRaw(fd, path, baud);
            return new TtyEnd(fd, path, false);
        } catch (IOException e) {
            Libc.close(fd);
            throw e;
        }
    }

    private static void requireLinux() throws IOException {
        if (!Platform.isLinux()) {
            throw new IOException("simulated serial lines need Linux; a plain log can be written anywhere");
        }
    }

    private static void makeRaw(int fd, String path, int baud) throws IOException {
        int[] termios = new int[Libc.TERMIOS_INTS];
        Libc.check(Libc.tcgetattr(fd, termios), path + " is not a serial port");
        Libc.cfmakeraw(termios);
        termios[Libc.C_CFLAG] = (termios[Libc.C_CFLAG] | Libc.CLOCAL | Libc.CREAD) & ~(Libc.CSTOPB | Libc.CRTSCTS);
        Libc.check(Libc.cfsetspeed(termios, baud), path + " needs a standard baud rate, not " + baud);
        Libc.check(Libc.tcsetattr(fd, Libc.TCSANOW, termios), "cannot set up " + path);
    }

    public String path() {
        return path;
    }

    @Override
    public boolean takesWireTime() {
        return !pty;
    }

    /** Whether the far end is open. A real port cannot tell, and says yes. */
    public boolean isHeard() {
        return !pty || (Libc.poll(fd, 0, 0) & Libc.POLLHUP) == 0;
    }

    @Override
    public void send(byte[] bytes) throws IOException {
        byte[] rest = bytes;
        while (rest.length > 0 && isHeard()) {
            int written = Libc.write(fd, rest, new NativeLong(rest.length)).intValue();
            if (written >= 0) {
                rest = Arrays.copyOfRange(rest, written, rest.length);
                jammed = false;
            } else if (!passingError()) {
                throw Libc.failure("cannot write to " + path);
            } else if (jammed || Libc.poll(fd, Libc.POLLOUT, PATIENCE_MS) == 0) {
                jammed = true;
                return;
            }
        }
    }

    /** Reads what arrives within the timeout, and returns its length, which may be 0. */
    public int receive(byte[] buffer, int timeoutMs) throws IOException {
        if (Libc.poll(fd, Libc.POLLIN, timeoutMs) == 0) {
            return 0;
        }
        int length = Libc.read(fd, buffer, new NativeLong(buffer.length)).intValue();
        if (length > 0) {
            return length;
        }
        if (length < 0 && !passingError()) {
            throw Libc.failure("cannot read from " + path);
        }
        LockSupport.parkNanos(HANG_UP_NAP_NS); // Poll returns at once while the far end is closed.
        return 0;
    }

    private boolean passingError() {
        int errno = Native.getLastError();
        return errno == Libc.EAGAIN || errno == Libc.EINTR || (pty && errno == Libc.EIO);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            Libc.close(fd);
        }
    }
}
