package whokeyed.runtime.calls;

import whokeyed.dsp.association.Discriminant;
import whokeyed.runtime.health.CarrierCheck;
import whokeyed.runtime.output.CallEvent.Timing;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Opens and closes the calls of one radio channel.
 *
 * <p>While a level stream is alive and sound, the carrier decides. Its edges are known only a little after they happen,
 * so each bearing waits until the carrier's state at its time is known. Otherwise a call lasts while bearings keep
 * coming. A call survives a change from one rule to the other.
 */
final class Calls {
    /** Just under 200 ms, so that every bearing of a 5 Hz finder brings an update. */
    private static final long UPDATE_PERIOD_US = 190_000;

    /** When calls are so many that there is no time for that. */
    private static final long LONGEST_UPDATE_PERIOD_US = 990_000;

    private static final int MOST_WAITING = 2048;

    /** A delayed finder's bearing from so long before a call began is of the call before. */
    private static final long EARLIEST_US = 500_000;

    private final Answers answers;
    private final CarrierCheck check;
    private final Throttle throttle;
    private final Counters counters;
    private final Reporter reporter;
    private final BearingQueue waiting;
    private final Bursts bursts;
    private final Timing carrierTiming;
    private final FinderPace[] paces;
    private final long usualGapUs;
    private final long shortestUs;

    private boolean open;
    private long startUs;
    private long endUs;
    private long latestUs;
    private long nextUpdateUs;
    private boolean updateDue;
    private boolean announced;
    private boolean gated;
    private boolean carrierWasOn;
    private long carrierUs;
    private boolean onCarrier;
    private boolean hadCarrier;
    private boolean missedOne;
    private int outside;

    /** By finder: it is scanning elsewhere until then. The call is held open while all that have heard it are. */
    private final long[] awayUntilUs = new long[FinderTable.MOST];

    private int heardBy;
    private long heldUntilUs;

    /** The silence that ends the call: that of the fastest finder that has heard it. */
    private long gapUs;

    Calls(
            Settings settings,
            boolean hasLevels,
            Answers answers,
            CarrierCheck check,
            Throttle throttle,
            FinderPace[] paces,
            Answers.Shared shared) {
        this.throttle = throttle;
        waiting = new BearingQueue(hasLevels ? MOST_WAITING : 0);
        this.answers = answers;
        this.check = check;
        counters = shared.counters();
        reporter = shared.reporter();
        carrierTiming = settings.get(Setting.LAG) > 0 ? Timing.SMOOTHED : Timing.FILTERED;
        this.paces = paces;
        usualGapUs = settings.calls().gapUs();
        shortestUs = settings.calls().shortestUs();
        bursts = new Bursts(paces);
    }

    /** Takes the oldest bearing of a queue. */
    void bearing(BearingQueue from) {
        if (!gated) {
            reckonHold();
            if (from.timeUs() > deadlineUs()) {
                close();
            }
            add(from);
        } else if (!waiting.offer(from)) {
            counters.increment(Counter.BEARINGS_UNUSED);
        }
    }

    /** The carrier is known to have been on, or off, up to a time. */
    void carrier(boolean on, long untilUs) {
        if (on != carrierWasOn) {
            carrierWasOn = on;
            missedOne = false;
            bursts.edge(untilUs);
            check.edge(untilUs);
        }
        if (!check.isStuck()) {
            gated = true;
            carrierUs = untilUs;
            if (on) {
                carrierOn(untilUs);
            } else {
                carrierOff(untilUs);
            }
        }
        if (gated && check.isStuck()) {
            // The carrier has only seemed to be on since the last bearing.
            endUs = onCarrier && latestUs >= startUs ? latestUs : endUs;
            recoverMissedCalls();
            carrierUnknown();
        }
    }

    /** The level stream has fallen silent. */
    void carrierUnknown() {
        gated = false;
        onCarrier = false;
        bursts.orphans.clear();
        for (; !waiting.isEmpty(); waiting.remove()) {
            bearing(waiting);
        }
    }

    /** The last moment before the open call ends for want of bearings. */
    long deadlineUs() {
        return open && !onCarrier ? Math.max(heldUntilUs, endUs + gapUs) : Long.MAX_VALUE;
    }

    /** Ends it. */
    void expire() {
        close();
    }

    /** A finder's silence says nothing until a time. */
    void away(int finder, long untilUs) {
        if (untilUs > awayUntilUs[finder]) {
            awayUntilUs[finder] = untilUs;
            reckonHold();
        }
    }

    boolean isOpen() {
        return open;
    }

    private void carrierOn(long untilUs) {
        begin(untilUs);
        onCarrier = true;
        hadCarrier = true;
        bursts.carrierOn(untilUs);
        for (; !waiting.isEmpty() && waiting.timeUs() < untilUs; waiting.remove()) {
            if (bursts.outlastsCalls(waiting.timeUs())) {
                check.stuck(true, waiting.timeUs());
                return;
            }
            bursts.take(waiting, true);
            add(waiting);
        }
        endUs = Math.max(endUs, untilUs);
        update();
    }

    private void carrierOff(long untilUs) {
        if (onCarrier) {
            close();
        }
        for (; !waiting.isEmpty() && waiting.timeUs() < untilUs; waiting.remove()) {
            if (findsCarrierStuck(waiting.timeUs())) {
                return;
            }
            bursts.take(waiting, false);
            outsideCall();
        }
        findsCarrierStuck(untilUs);
    }

    /** A receiver may miss one weak call that the finder hears. With a second in a row, both are told of. */
    private boolean findsCarrierStuck(long timeUs) {
        if (open || !bursts.endsOrphaned(timeUs)) {
            return false;
        }
        answers.begin(bursts.startUs());
        BearingQueue orphans = bursts.orphans;
        int count = orphans.size();
        for (; !orphans.isEmpty(); orphans.remove()) {
            answers.add(orphans, orphans.timeUs());
        }
        if (!answers.hasBearing()) {
            answers.drop();
        } else if (!missedOne) {
            missedOne = true;
            answers.withhold(bursts.startUs(), bursts.lastUs());
        } else {
            check.stuck(false, timeUs);
            recoverMissedCalls();
            counters.add(Counter.BEARINGS_UNUSED, -count);
            answers.end(Timing.BEARINGS, bursts.startUs(), bursts.lastUs());
        }
        return check.isStuck();
    }

    /** The level stream is to blame, so the call that was withheld is told of, and the one under way is taken up. */
    private void recoverMissedCalls() {
        if (missedOne) {
            missedOne = false;
            answers.release();
        }
        boolean underWay = bursts.isUnderWay(carrierUs);
        for (BearingQueue orphans = bursts.orphans; underWay && !orphans.isEmpty(); orphans.remove()) {
            counters.add(Counter.BEARINGS_UNUSED, -1);
            add(orphans);
        }
    }

    /** A straggler after each call is normal. When no bearing has ever met a carrier, something is miswired. */
    private void outsideCall() {
        counters.increment(Counter.BEARINGS_UNUSED);
        if (counters.get(Counter.CALLS) == 0 && ++outside > 10) {
            reporter.notice(Notice.NO_CARRIER);
        }
    }

    private void reckonHold() {
        heldUntilUs = heardBy == 0 ? 0 : Long.MAX_VALUE;
        gapUs = heardBy == 0 ? usualGapUs : Long.MAX_VALUE;
        for (int left = heardBy; left != 0; left &= left - 1) {
            int finder = Integer.numberOfTrailingZeros(left);
            heldUntilUs = Math.min(heldUntilUs, awayUntilUs[finder]);
            gapUs = Math.min(gapUs, paces[finder].waitUs());
        }
    }

    private void begin(long timeUs) {
        if (!open) {
            heardBy = 0;
            reckonHold();
            open = true;
            hadCarrier = false;
            announced = false;
            updateDue = false;
            startUs = timeUs;
            endUs = timeUs;
            latestUs = Long.MIN_VALUE;
            nextUpdateUs = timeUs;
            answers.begin(timeUs);
        }
    }

    private void add(BearingQueue from) {
        if (open && from.timeUs() < startUs - EARLIEST_US) {
            counters.increment(Counter.BEARINGS_UNUSED);
            return;
        }
        begin(from.timeUs());
        heardBy |= 1 << from.finder();
        reckonHold();
        long timeUs = Math.max(startUs, from.timeUs());
        endUs = Math.max(endUs, timeUs);
        latestUs = Math.max(latestUs, timeUs);
        if (!answers.add(from, timeUs)) {
            return;
        }
        long nextStartUs = answers.handOver(timing(), startUs);
        if (nextStartUs != Discriminant.NO_CHANGE) {
            startUs = nextStartUs;
            nextUpdateUs = timeUs;
            announced = false;
        }
        boolean pressed = announced && !throttle.hasTimeForUpdates();
        updateDue |= timeUs >= nextUpdateUs + (pressed ? LONGEST_UPDATE_PERIOD_US - UPDATE_PERIOD_US : 0);
        update();
    }

    /** A call is not announced while its carrier may yet prove too short for one. */
    private void update() {
        if (updateDue && (!onCarrier || carrierUs - startUs >= shortestUs)) {
            updateDue = false;
            announced = true;
            nextUpdateUs = latestUs + UPDATE_PERIOD_US;
            answers.update(timing(), startUs, endUs);
            throttle.chargeUpdate();
        }
    }

    private void close() {
        if (announced || !hadCarrier || endUs - startUs >= shortestUs) {
            answers.end(timing(), startUs, endUs);
        } else {
            answers.drop();
        }
        check.call(startUs, endUs, onCarrier);
        open = false;
        onCarrier = false;
    }

    private Timing timing() {
        return hadCarrier ? carrierTiming : Timing.BEARINGS;
    }
}
