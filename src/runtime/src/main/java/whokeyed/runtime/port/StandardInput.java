package whokeyed.runtime.port;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;

/** A stream that can only be read by blocking. A thread of its own does that, and hands over one buffer at a time. */
final class StandardInput implements Endpoint, Connection {
    private static final int END = -1;

    private final InputStream in;
    private final byte[] handed = new byte[4096];
    private final Thread pump = new Thread(this::pump, "stdin");
    private volatile int length;
    private int taken;

    StandardInput(InputStream in) {
        this.in = in;
    }

    @Override
    public Connection open() {
        pump.setDaemon(true);
        pump.start();
        return this;
    }

    @Override
    public boolean endsOnce() {
        return true;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int available = length;
        if (available == END) {
            throw new EOFException();
        }
        int count = Math.min(buffer.length, available - taken);
        System.arraycopy(handed, taken, buffer, 0, count);
        taken += count;
        if (count > 0 && taken == available) {
            taken = 0;
            length = 0;
            LockSupport.unpark(pump);
        }
        return count;
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        throw new IOException("standard input cannot be written");
    }

    @Override
    public void close() {
        // The stream is the process's, and its thread ends with it.
    }

    private void pump() {
        try {
            for (int count = in.read(handed); count != END; count = in.read(handed)) {
                length = count;
                while (length != 0) {
                    LockSupport.park();
                }
            }
            length = END;
        } catch (IOException e) {
            length = END;
        }
    }
}
