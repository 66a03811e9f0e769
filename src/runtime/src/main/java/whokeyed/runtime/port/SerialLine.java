package whokeyed.runtime.port;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import jssc.SerialNativeInterface;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.settings.BadInputException;

/**
 * An open serial port.
 *
 * <p>jssc opens, configures and closes it. Its own reads allocate, so the handle is put into a {@link FileDescriptor}
 * and the JDK's streams do the reading and writing. The path is never opened a second time: that would make the tty a
 * service's controlling terminal, and an unplug would then kill the process.
 */
final class SerialLine implements Connection {
    private static final int DATA_BITS = 8;
    private static final int ONE_STOP_BIT = 0;
    private static final int NO_PARITY = 0;

    private final SerialNativeInterface jssc = new SerialNativeInterface();
    private final FileDescriptor descriptor = new FileDescriptor();
    private final FileInputStream in = new FileInputStream(descriptor);
    private final FileOutputStream out = new FileOutputStream(descriptor);
    private final long handle;
    private @Nullable FileLock lock;

    /** Opens a port for this process alone, at 8N1. */
    SerialLine(String path, int baud) throws IOException {
        try {
            handle = jssc.openPort(path, true);
        } catch (UnsatisfiedLinkError e) {
            throw new IOException(
                    "the serial library could not be unpacked; give Java a writable folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
        if (handle < 0) {
            throw failure(handle);
        }
        setBaud(baud);
        setDescriptor((int) handle);
        if (lockedByAnother()) {
            close();
            throw failure(SerialNativeInterface.ERR_PORT_BUSY);
        }
    }

    /** On a pty jssc reports failure, for want of modem lines, although the settings are applied. */
    void setBaud(int baud) {
        jssc.setParams(handle, baud, DATA_BITS, ONE_STOP_BIT, NO_PARITY, true, true, 0);
    }

    /**
     * Even a non-blocking read of an empty tty waits for the kernel's worker that fills it, which on a busy machine takes
     * milliseconds. Asking how much is waiting does not.
     */
    @Override
    public int read(byte[] buffer) throws IOException {
        return in.available() == 0 ? 0 : Math.max(0, in.read(buffer, 0, buffer.length));
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
    }

    /** Asking how much is waiting fails after a hang-up. This finds one on a line that the step does not read. */
    @Override
    public void tend() throws IOException {
        in.available();
    }

    @Override
    public void close() {
        unlock();
        // The JDK would otherwise close the same number again, when it may have become another file's.
        setDescriptor(-1);
        jssc.closePort(handle);
    }

    /** The tty's exclusive mode does not hold against root, so a lock on the file backs it up. */
    private boolean lockedByAnother() {
        try {
            lock = out.getChannel().tryLock();
            return lock == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** The JVM keeps a table of its locks, and would take the port for busy when it came back. */
    private void unlock() {
        try {
            if (lock != null) {
                lock.release();
            }
        } catch (IOException e) {
            // Closing the port frees the lock itself.
        }
    }

    private void setDescriptor(int number) {
        try {
            Field field = FileDescriptor.class.getDeclaredField("fd");
            field.setAccessible(true);
            field.setInt(descriptor, number);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw new BadInputException("start Java with --add-opens java.base/java.io=ALL-UNNAMED to read ports", e);
        }
    }

    private static IOException failure(long error) {
        if (error == SerialNativeInterface.ERR_PORT_BUSY) {
            return new IOException("the port is busy; stop the program that holds it (often gpsd or ModemManager)");
        }
        if (error == SerialNativeInterface.ERR_PERMISSION_DENIED) {
            return new IOException(
                    "permission denied; join the dialout group (sudo usermod -aG dialout $USER) and log in again");
        }
        if (error == SerialNativeInterface.ERR_INCORRECT_SERIAL_PORT) {
            return new IOException("not a serial port; to read a file, use whokeyed replay");
        }
        return new Endpoint.AbsentException("no such port; check the cable, and see 'whokeyed ports'");
    }
}
