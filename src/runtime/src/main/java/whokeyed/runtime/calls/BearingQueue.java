package whokeyed.runtime.calls;

/** Bearings that wait their turn, oldest first. */
final class BearingQueue {
    private final long[] timeUs;
    private final byte[] finder;
    private final int[] bearing;
    private final int[] heading;
    private final long[] variance;
    private int first;
    private int size;

    BearingQueue(int capacity) {
        timeUs = new long[capacity];
        finder = new byte[capacity];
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
    boolean offer(int newFinder, long newTimeUs, int newBearing, int newHeading, long newVariance) {
        if (isFull()) {
            return false;
        }
        int cell = (first + size++) % timeUs.length;
        finder[cell] = (byte) newFinder;
        timeUs[cell] = newTimeUs;
        bearing[cell] = newBearing;
        heading[cell] = newHeading;
        variance[cell] = newVariance;
        return true;
    }

    /** Adds the oldest bearing of another queue, or returns false when there is no room. */
    boolean offer(BearingQueue from) {
        return offer(from.finder(), from.timeUs(), from.bearing(), from.heading(), from.variance());
    }

    /** Moves the newest entry to another time if it is this finder's, and returns whether it was. */
    boolean postponeNewest(int ofFinder, long newTimeUs) {
        int cell = (first + size - 1) % timeUs.length;
        if (size == 0 || finder[cell] != ofFinder) {
            return false;
        }
        timeUs[cell] = newTimeUs;
        return true;
    }

    boolean isFull() {
        return size == timeUs.length;
    }

    int finder() {
        return finder[first];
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
