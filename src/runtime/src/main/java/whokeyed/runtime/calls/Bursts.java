package whokeyed.runtime.calls;

/**
 * Groups bearings into bursts, as calls would be with no level stream, to see whether the carrier keeps step with them.
 * A finder with no squelch sends bearings all the time, so it has no bursts, and contradicts no carrier.
 */
final class Bursts {
    private static final int FEWEST_BEARINGS = 3;
    private static final long SHORTEST_US = 500_000;
    private static final int KEPT = 32;

    /** A long call may fade, so a carrier is stuck on only once it has outlasted so many bursts, and so long. */
    private static final int BURSTS_UNDER_ONE_CARRIER = 3;

    private static final long LONGEST_CARRIER_US = 30_000_000;
    private static final long NEVER = Long.MIN_VALUE / 2;

    /** The latest bearings of a burst that has met no carrier. */
    final BearingQueue orphans = new BearingQueue(KEPT);

    private final FinderPace[] paces;

    /** That of the finder that was heard last. */
    private long gapUs;

    private long startUs = NEVER;
    private long lastUs = NEVER;
    private int bearings;
    private long carrierOnUs = NEVER;
    private long edgeUs = NEVER;
    private int burstsSinceEdge;

    Bursts(FinderPace[] paces) {
        this.paces = paces;
        gapUs = paces[0].gapUs();
    }

    long startUs() {
        return startUs;
    }

    long lastUs() {
        return lastUs;
    }

    boolean isUnderWay(long timeUs) {
        return timeUs - lastUs <= gapUs;
    }

    void edge(long timeUs) {
        edgeUs = timeUs;
        burstsSinceEdge = 0;
    }

    void carrierOn(long untilUs) {
        carrierOnUs = untilUs;
        orphans.clear();
    }

    /** Whether a burst that met no carrier is over by a time. */
    boolean endsOrphaned(long timeUs) {
        return !orphans.isEmpty() && timeUs - lastUs > gapUs && isCallLike();
    }

    /** Whether a bearing at a time, with the carrier on, shows that it is stuck there. */
    boolean outlastsCalls(long timeUs) {
        return timeUs - lastUs > gapUs
                && isCallLike()
                && burstsSinceEdge >= BURSTS_UNDER_ONE_CARRIER
                && timeUs - edgeUs > LONGEST_CARRIER_US;
    }

    /** Takes the oldest bearing of a queue, at whose time the carrier was on or off. */
    void take(BearingQueue from, boolean on) {
        gapUs = paces[from.finder()].gapUs();
        if (from.timeUs() - lastUs > gapUs) {
            startUs = from.timeUs();
            bearings = 0;
            orphans.clear();
        }
        lastUs = Math.max(lastUs, from.timeUs());
        bearings = Math.min(KEPT, bearings + 1);
        burstsSinceEdge += bearings == FEWEST_BEARINGS ? 1 : 0;
        if (!on && startUs - carrierOnUs > gapUs) {
            if (orphans.size() == KEPT) {
                orphans.remove();
            }
            orphans.offer(from);
        }
    }

    private boolean isCallLike() {
        return bearings >= FEWEST_BEARINGS && lastUs - startUs >= SHORTEST_US;
    }
}
