package whokeyed.runtime.carrier;

/**
 * The counters of the samples that a smoother holds, oldest first. They cannot be worked out from the latest one, since
 * the sensor may have restarted in between.
 */
final class HeldCounters {
    private final char[] ring;
    private int oldest;
    private int next;

    HeldCounters(int lag) {
        ring = new char[lag + 1];
    }

    void add(int counter) {
        ring[next] = (char) counter;
        next = after(next);
    }

    int takeOldest() {
        int counter = ring[oldest];
        oldest = after(oldest);
        return counter;
    }

    private int after(int cell) {
        return cell + 1 == ring.length ? 0 : cell + 1;
    }
}
