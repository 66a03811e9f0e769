package whokeyed.runtime.port;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.channels.OverlappingFileLockException;
import jssc.SerialNativeInterface;
import whokeyed.runtime.settings.BadInputException;

/**
 * An open serial port.
 *
 * <p>jssc opens, configures and closes it. Its own reads allocate, so the handle is put into a {@link FileDescriptor}
 * and the JDK's streams do the reading and writing. The path is never opened a second time: that would make the tty a
 * service's controlling terminal, and an unplug would then kill the process.
 */
public final class SerialLine implements AutoCloseable {
    private static final int DATA_BITS = 8;
    private static final int ONE_STOP_BIT = 0;
    private static final int NO_PARITY = 0;

    private final SerialNativeInterface jssc = new SerialNativeInterface();
    private final FileDescriptor descriptor = new FileDescriptor();
    private final FileInputStream in = new FileInputStream(descriptor);
    private final FileOutputStream out = new FileOutputStream(descriptor);
    private final long handle;

    /** Opens a port for this process alone, at 8N1. */
    public SerialLine(PortName name) {
        handle = jssc.openPort(name.path(), true);
        if (handle < 0) {
            throw new BadInputException(name.path() + ": " + reason(handle));
        }
        // On a pty this reports failure, for want of modem lines, although the settings are applied.
        jssc.setParams(handle, name.baud(), DATA_BITS, ONE_STOP_BIT, NO_PARITY, true, true, 0);
        setDescriptor((int) handle);
        if (lockedByAnother()) {
            close();
            throw new BadInputException(name.path() + ": " + reason(SerialNativeInterface.ERR_PORT_BUSY));
        }
    }

    /** Reads what has arrived, without waiting, and returns how much that was. */
    public int read(byte[] buffer) throws IOException {
        return Math.max(0, in.read(buffer, 0, buffer.length));
    }

    /** The writing side. It blocks when the peer stops reading, so it is not for the step. */
    public OutputStream output() {
        return out;
    }

    @Override
    public void close() {
        // The JDK would otherwise close the same number again, when it may have become another file's.
        setDescriptor(-1);
        jssc.closePort(handle);
    }

    /** The tty's exclusive mode does not hold against root, so a lock on the file backs it up. */
    private boolean lockedByAnother() {
        try {
            return out.getChannel().tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            return false;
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

    private static String reason(long error) {
        if (error == SerialNativeInterface.ERR_PORT_BUSY) {
            return "the port is busy; stop the program that holds it (often gpsd or ModemManager)";
        }
        if (error == SerialNativeInterface.ERR_PERMISSION_DENIED) {
            return "permission denied; join the dialout group (sudo usermod -aG dialout $USER) and log in again";
        }
        if (error == SerialNativeInterface.ERR_INCORRECT_SERIAL_PORT) {
            return "not a serial port; to read a file, use whokeyed replay";
        }
        return "no such port; check the path and the cable";
    }
}
