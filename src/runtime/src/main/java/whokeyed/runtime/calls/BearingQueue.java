package whokeyed.runtime.calls;

/** Bearings that wait their turn, oldest first. */
final class BearingQueue {
    private final long[] timeUs;
    private final int[] bearing;
    private final int[] heading;
    private final long[] variance;
    private int first;
    private int size;

    BearingQueue(int capacity) {
        timeUs = new long[capacity];
        bearing = new int[capacity];
        heading = new int[capacity];
        variance = new long[capacity];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds a bearing, or returns false when there is no room. */
    boolean offer(long newTimeUs, int newBearing, int newHeading, long newVariance) {
        if (size == timeUs.length) {
            return false;
        }
        int cell = (first + size++) % timeUs.length;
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
        first = (first + 1) % timeUs.length;
        size--;
    }
}
