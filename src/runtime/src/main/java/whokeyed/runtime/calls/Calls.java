package whokeyed.runtime.calls;

import whokeyed.runtime.carrier.CarrierListener;
import whokeyed.runtime.health.CarrierCheck;
import whokeyed.runtime.output.CallEvent.Timing;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * Opens and closes calls.
 *
 * <p>While a level stream is alive and sound, the carrier decides. Its edges are known only a little after they happen,
 * so each bearing waits until the carrier's state at its time is known. Otherwise a call lasts while bearings keep
 * coming. A call survives a change from one rule to the other.
 */
public final class Calls implements CarrierListener {
    /** Just under 200 ms, so that every bearing of a 5 Hz finder brings an update. */
    private static final long UPDATE_PERIOD_US = 190_000;

    private static final int MOST_WAITING = 2048;

    private final Answers answers;
    private final CarrierCheck check;
    private final Counters counters;
    private final Reporter reporter;
    private final BearingQueue waiting = new BearingQueue(MOST_WAITING);
    private final Bursts bursts;
    private final Timing carrierTiming;
    private final long gapUs;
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

    public Calls(Settings settings, Answers answers, CarrierCheck check, Counters counters, Reporter reporter) {
        this.answers = answers;
        this.check = check;
        this.counters = counters;
        this.reporter = reporter;
        carrierTiming = settings.get(Setting.LAG) > 0 ? Timing.SMOOTHED : Timing.FILTERED;
        gapUs = settings.calls().gapUs();
        shortestUs = settings.calls().shortestUs();
        bursts = new Bursts(gapUs);
    }

    /** Takes a true bearing as the finder gave it, own heading, and the bearing's own variance or 0. */
    public void bearing(long timeUs, int bearing, int heading, long variance) {
        if (!gated) {
            expire(timeUs);
            add(timeUs, bearing, heading, variance);
        } else if (!waiting.offer(timeUs, bearing, heading, variance)) {
            counters.increment(Counter.BEARINGS_UNUSED);
        }
    }

    @Override
    public void carrier(boolean on, long untilUs) {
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

    @Override
    public void carrierUnknown() {
        gated = false;
        onCarrier = false;
        bursts.orphans.clear();
        for (; !waiting.isEmpty(); waiting.remove()) {
            bearing(waiting.timeUs(), waiting.bearing(), waiting.heading(), waiting.variance());
        }
    }

    /** The last moment before the open call ends for want of bearings. */
    public long deadlineUs() {
        return open && !onCarrier ? endUs + gapUs : Long.MAX_VALUE;
    }

    public void expire(long nowUs) {
        if (nowUs > deadlineUs()) {
            close();
        }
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
            add(waiting.timeUs(), waiting.bearing(), waiting.heading(), waiting.variance());
        }
        endUs = Math.max(endUs, untilUs);
        update();
    }

    private void carrierOff(long untilUs) {
        if (onCarrier) {
            close();
            check.call(startUs, endUs);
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
            answers.add(orphans.timeUs(), orphans.bearing(), orphans.heading(), orphans.variance());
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
        boolean underWay = carrierUs - bursts.lastUs() <= gapUs;
        for (BearingQueue orphans = bursts.orphans; underWay && !orphans.isEmpty(); orphans.remove()) {
            counters.add(Counter.BEARINGS_UNUSED, -1);
            add(orphans.timeUs(), orphans.bearing(), orphans.heading(), orphans.variance());
        }
    }

    /** A straggler after each call is normal. When no bearing has ever met a carrier, something is miswired. */
    private void outsideCall() {
        counters.increment(Counter.BEARINGS_UNUSED);
        if (counters.get(Counter.CALLS) == 0 && counters.get(Counter.BEARINGS_UNUSED) > 10) {
            reporter.notice(Notice.NO_CARRIER);
        }
    }

    private void begin(long timeUs) {
        if (!open) {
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

    private void add(long timeUs, int bearing, int heading, long variance) {
        begin(timeUs);
        endUs = Math.max(endUs, timeUs);
        latestUs = timeUs;
        if (!answers.add(timeUs, bearing, heading, variance)) {
            return;
        }
        long nextStartUs = answers.handOver(timing(), startUs);
        if (nextStartUs != Answers.NO_CHANGE) {
            startUs = nextStartUs;
            nextUpdateUs = timeUs;
            announced = false;
        }
        updateDue |= timeUs >= nextUpdateUs;
        update();
    }

    /** A call is not announced while its carrier may yet prove too short for one. */
    private void update() {
        if (updateDue && (!onCarrier || carrierUs - startUs >= shortestUs)) {
            updateDue = false;
            announced = true;
            nextUpdateUs = latestUs + UPDATE_PERIOD_US;
            answers.update(timing(), startUs, endUs, latestUs);
        }
    }

    private void close() {
        if (announced || !hadCarrier || endUs - startUs >= shortestUs) {
            answers.end(timing(), startUs, endUs);
        } else {
            answers.drop();
        }
        open = false;
        onCarrier = false;
    }

    private Timing timing() {
        return hadCarrier ? carrierTiming : Timing.BEARINGS;
    }
}
