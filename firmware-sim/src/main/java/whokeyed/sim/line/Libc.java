package whokeyed.sim.line;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.util.Map;

/** The terminal calls that Java lacks. The constants are Linux's, on x86, ARM and RISC-V. */
final class Libc {
    static final int O_RDWR = 0x2;
    static final int O_NOCTTY = 0x100;
    static final int O_NONBLOCK = 0x800;
    static final int POLLIN = 0x1;
    static final int POLLOUT = 0x4;
    static final int POLLHUP = 0x10;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int TCSANOW = 0;
    static final int PR_SET_TIMERSLACK = 29;
    static final int CREAD = 0x80;
    static final int CLOCAL = 0x800;
    static final int CSTOPB = 0x40;
    static final int CRTSCTS = 0x80000000;

    /** A struct termios, as ints: more than enough of them, and the place of c_cflag. */
    static final int TERMIOS_INTS = 64;

    static final int C_CFLAG = 2;

    static {
        FunctionMapper names = (library, method) -> method.getName().replace("posixOpenpt", "posix_openpt");
        Native.register(
                Libc.class,
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
    }

    private Libc() {}

    static native int posixOpenpt(int flags);

    static native int grantpt(int fd);

    static native int unlockpt(int fd);

    static native String ptsname(int fd);

    static native int open(String path, int flags);

    static native int close(int fd);

    static native NativeLong read(int fd, byte[] buffer, NativeLong count);

    static native NativeLong write(int fd, byte[] buffer, NativeLong count);

    static native int tcgetattr(int fd, int[] termios);

    static native int tcsetattr(int fd, int when, int[] termios);

    static native void cfmakeraw(int[] termios);

    static native int cfsetspeed(int[] termios, int baud);

    static native int prctl(int option, NativeLong value);

    private static native int poll(int[] pollfd, NativeLong count, int timeoutMs);

    private static native String strerror(int errno);

    /** Waits for one descriptor, and returns the events that it has. */
    static int poll(int fd, int events, int timeoutMs) {
        int[] pollfd = {fd, events}; // The second int is two little-endian shorts: events, then revents.
        return poll(pollfd, new NativeLong(1), timeoutMs) > 0 ? pollfd[1] >>> 16 : 0;
    }

    static int check(int result, String what) throws IOException {
        if (result < 0) {
            throw failure(what);
        }
        return result;
    }

    static IOException failure(String what) {
        int errno = Native.getLastError();
        return new IOException(
                what + ": " + strerror(errno) + (errno == EACCES ? "; join the dialout group and log in again" : ""));
    }
}
