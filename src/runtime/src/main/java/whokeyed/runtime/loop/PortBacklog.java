package whokeyed.runtime.loop;

import java.nio.ByteBuffer;
import whokeyed.runtime.port.Input;

/** What has been read from one port and not yet fed: a step's worth as a rule, and after a stall all that waited. */
final class PortBacklog {
    /** What a port may deliver in one step. The rest waits in the kernel's buffer for the next. */
    static final int BYTES_PER_STEP = 4096;

    private static final int READS_PER_DRAIN = 64;

    private final Input input;
    private final byte[] buffer = new byte[BYTES_PER_STEP];

    /** Outside the heap, which can then be very small. */
    private final ByteBuffer held;

    private int size;
    private int taken;
    private boolean broken;

    PortBacklog(Input input, int capacity) {
        this.input = input;
        held = ByteBuffer.allocateDirect(capacity);
    }

    /** Starts a step: forgets what has been fed, and reads once. */
    void begin() {
        size = 0;
        taken = 0;
        broken = false;
        read();
    }

    /** Reads on until the port is empty or broken, or there is as much as {@code steps} steps may deliver. */
    void drain(long steps) {
        boolean more = true;
        for (int i = 0; i < READS_PER_DRAIN && more && !broken && !isFull(steps); i++) {
            more = read();
        }
    }

    boolean isFull(long steps) {
        return size + BYTES_PER_STEP > Math.min(held.capacity(), steps * BYTES_PER_STEP);
    }

    /** Puts the next of that many equal slices, counted from 1, into {@link #bytes()}, and returns its length. */
    int take(int slice, int slices) {
        int length = (int) ((long) size * slice / slices) - taken;
        held.get(taken, buffer, 0, length);
        taken += length;
        return length;
    }

    byte[] bytes() {
        return buffer;
    }

    /** Whether the stream broke off after the bytes that are held. */
    boolean isBroken() {
        return broken;
    }

    Input input() {
        return input;
    }

    private boolean read() {
        int length = input.read(buffer);
        broken = length == Input.BROKEN;
        if (length > 0) {
            held.put(size, buffer, 0, length);
            size += length;
        }
        return length > 0;
    }
}
