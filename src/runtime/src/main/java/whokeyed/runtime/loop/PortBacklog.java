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

    private final PortRhythm rhythm = new PortRhythm();
    private int size;
    private int slicesBefore;
    private int slicesUsed;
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
        slicesBefore = 0;
        slicesUsed = 1;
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

    /**
     * Shares what is held among the slices of a stall. A port that talked for only a part of it is taken to have gone
     * on from the start or, if it was pausing then, to be still talking at the end.
     */
    void spread(int slices, long fromUs, long stallUs) {
        long talking = (rhythm.talkingUs(size, fromUs, stallUs) * slices + stallUs / 2) / stallUs;
        slicesUsed = (int) Math.min(slices, Math.max(talking, size / BYTES_PER_STEP + 1));
        slicesBefore = rhythm.isPaused(fromUs) ? slices - slicesUsed : 0;
    }

    /** Puts the next slice, counted from 1, into {@link #bytes()}, and returns its length. */
    int take(int slice, long nowUs) {
        int due = Math.max(0, Math.min(slicesUsed, slice - slicesBefore));
        int length = (int) ((long) size * due / slicesUsed) - taken;
        if (length > 0) {
            held.get(taken, buffer, 0, length);
            taken += length;
            rhythm.heard(nowUs, length);
        }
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
