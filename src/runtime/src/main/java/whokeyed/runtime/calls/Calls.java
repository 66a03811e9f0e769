package whokeyed.runtime.calls;

import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.carrier.CarrierListener;
import whokeyed.runtime.finders.FinderReports;
import whokeyed.runtime.finders.SensorModels;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.CallEvent.Timing;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.TrackTable;

/**
 * Opens and closes calls.
 *
 * <p>While a level stream is alive the carrier decides. Its edges are known only a little after they happen, so each
 * bearing waits until the carrier's state at its time is known. With no level stream, a call lasts while bearings keep
 * coming. A call survives a change from one rule to the other.
 */
public final class Calls implements CarrierListener {
    /** Just under 200 ms, so that every bearing of a 5 Hz finder brings an update. */
    private static final long UPDATE_PERIOD_US = 190_000;

    private final Discriminant discriminant;

    private final TrackTable tracks;
    private final Counters counters;
    private final Reporter reporter;
    private final BearingQueue waiting = new BearingQueue();
    private final CallEvent event;
    private final Timing carrierTiming;
    private final FinderReports finderReports;
    private final long gapUs;
    private final long shortestUs;
    private boolean open;
    private long startUs;
    private long endUs;
    private long nextUpdateUs;
    private boolean gated;
    private boolean onCarrier;
    private boolean hadCarrier;

    public Calls(
            Settings settings, Q32 q, SensorModels models, TrackTable tracks, Counters counters, Reporter reporter) {

        this.tracks = tracks;
        this.counters = counters;
        this.reporter = reporter;
        discriminant = new Discriminant(tracks, models.finder, settings.smoothing(), settings.whole(Setting.BATCH), q);
        finderReports = new FinderReports(settings, models, reporter);
        event = new CallEvent(discriminant.verdict(), tracks);
        carrierTiming = settings.whole(Setting.LAG) > 0 ? Timing.SMOOTHED : Timing.FILTERED;
        gapUs = settings.microseconds(Setting.CALL_GAP);
        shortestUs = settings.microseconds(Setting.SHORTEST_CALL);
    }

    /** The run begins. */
    public void start(long nowUs) {
        finderReports.start(nowUs);
    }

    /** The input has ended, and the last call with it. */
    public void finish(long nowUs) {
        finderReports.finish(nowUs);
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
        gated = true;
        if (on) {
            begin(untilUs);
            onCarrier = true;
            hadCarrier = true;
        }
        for (; !waiting.isEmpty() && waiting.timeUs() < untilUs; waiting.remove()) {
            if (on) {
                add(waiting.timeUs(), waiting.bearing(), waiting.heading(), waiting.variance());
            } else {
                outsideCall();
            }
        }
        if (on) {
            endUs = Math.max(endUs, untilUs);
        } else if (onCarrier) {
            close();
        }
    }

    @Override
    public void carrierUnknown() {
        gated = false;
        onCarrier = false;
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

    private void begin(long timeUs) {
        if (!open) {
            open = true;
            hadCarrier = false;
            startUs = timeUs;
            endUs = timeUs;
            nextUpdateUs = timeUs;
            discriminant.begin(timeUs);
        }
    }

    private void add(long timeUs, int bearing, int heading, long variance) {
        tracks.mindLacks();
        begin(timeUs);
        endUs = Math.max(endUs, timeUs);
        if (!discriminant.add(timeUs, bearing, heading, variance)) {
            return;
        }
        int change = discriminant.changeOfCaller();
        if (change > 0) {
            long firstEndUs = discriminant.timeUs(change - 1);
            long secondStartUs = discriminant.timeUs(change);
            discriminant.handOver(change);
            report(true, firstEndUs);
            startUs = secondStartUs;
            nextUpdateUs = timeUs;
        }
        if (timeUs >= nextUpdateUs) {
            nextUpdateUs = timeUs + UPDATE_PERIOD_US;
            discriminant.judge();
            event.latestBearing = discriminant.latestBearing();
            event.placed = tracks.antennaPlace(timeUs, event.place);
            event.latestUs = reporter.wallUs(timeUs);
            report(false, endUs);
        }
    }

    /** A straggler after each call is normal. When no bearing has ever met a carrier, something is miswired. */
    private void outsideCall() {
        counters.increment(Counter.BEARINGS_UNUSED);
        if (counters.get(Counter.CALLS) == 0 && counters.get(Counter.BEARINGS_UNUSED) > 10) {
            reporter.notice(Notice.NO_CARRIER);
        }
    }

    private void close() {
        if (!hadCarrier || endUs - startUs >= shortestUs) {
            discriminant.end();
            report(true, endUs);
        }
        open = false;
        onCarrier = false;
    }

    private void report(boolean ended, long lastUs) {
        counters.add(Counter.CALLS, ended ? 1 : 0);
        event.ended = ended;
        event.timing = hadCarrier ? carrierTiming : Timing.BEARINGS;
        reporter.call(event, startUs, lastUs);
        if (ended) {
            finderReports.afterCall(lastUs);
        }
    }
}
