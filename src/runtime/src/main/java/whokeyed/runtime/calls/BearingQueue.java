package whokeyed.runtime.calls;

/** Bearings that wait to hear whether the carrier was on at their time, oldest first. */
final class BearingQueue {
    private static final int CAPACITY = 2048;

    private final long[] timeUs = new long[CAPACITY];
    private final int[] bearing = new int[CAPACITY];
    private final int[] heading = new int[CAPACITY];
    private final long[] variance = new long[CAPACITY];
    private int first;
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds a bearing, or returns false when there is no room. */
    boolean offer(long newTimeUs, int newBearing, int newHeading, long newVariance) {
        if (size == CAPACITY) {
            return false;
        }
        int cell = (first + size++) % CAPACITY;
        timeUs[cell] = newTimeUs;
        bearing[cell] = newBearing;
        heading[cell] = newHeading;
        variance[cell] = newVariance;
        return true;
    }

    long timeUs() {
        return timeUs[first];
    }

    int bearing() {
        return bearing[first];
    }

    int heading() {
        return heading[first];
    }

    long variance() {
        return variance[first];
    }

    void remove() {
        first = (first + 1) % CAPACITY;
        size--;
    }
}
