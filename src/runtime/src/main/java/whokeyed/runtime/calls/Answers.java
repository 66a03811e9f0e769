package whokeyed.runtime.calls;

import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.finders.FinderReports;
import whokeyed.runtime.finders.SensorModels;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.CallEvent.Timing;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.TrackTable;

/** Has the discriminant judge a call's bearings, and turns its verdicts into events. */
public final class Answers {
    static final long NO_CHANGE = Long.MIN_VALUE;

    private final Discriminant discriminant;
    private final Navigator navigator;
    private final TrackTable tracks;
    private final Degradation degradation;
    private final FinderReports finderReports;
    private final Counters counters;
    private final Reporter reporter;
    private final CallEvent event = new CallEvent();

    /** A call that had no carrier, kept until another shows that the level stream is to blame. */
    private final CallEvent withheld = new CallEvent();

    private long withheldStartUs;
    private long withheldEndUs;

    /** What the answers are drawn from. */
    public record Estimators(SensorModels models, Navigator navigator, TrackTable tracks, HealthMonitor health) {}

    public Answers(Settings settings, Q32 q, Estimators from, Counters counters, Reporter reporter) {
        this.counters = counters;
        this.reporter = reporter;
        navigator = from.navigator();
        tracks = from.tracks();
        FinderModel finder = from.models().finder;
        discriminant = new Discriminant(
                tracks,
                finder,
                settings.calls().smoothing(),
                settings.directionFinder().batch(),
                q);
        degradation = new Degradation(q, from.health(), navigator.staleness, tracks, finder);
        finderReports = new FinderReports(settings, from.models(), reporter);
    }

    /** The run begins. */
    public void start(long nowUs) {
        finderReports.start(nowUs);
    }

    /** The input has ended, and the last call with it. */
    public void finish(long nowUs) {
        finderReports.finish(nowUs);
    }

    /** The finder's latest bearing was, or was not, from the bow. */
    public void bearingsAreRelative(boolean fromBow) {
        degradation.bearingsAreRelative(fromBow);
    }

    void begin(long timeUs) {
        discriminant.begin(timeUs);
        degradation.clear();
        tracks.keepSince(timeUs);
    }

    /** Adds a bearing, and returns whether the answer may have changed. */
    boolean add(long timeUs, int bearing, int heading, long variance) {
        tracks.mindLacks();
        degradation.look(timeUs);
        return discriminant.add(timeUs, bearing, heading, variance);
    }

    /** If a second caller has taken over, ends the first one's call. Returns the second's start, or {@link #NO_CHANGE}. */
    long handOver(Timing timing, long startUs) {
        long secondStartUs = discriminant.changeOfCaller();
        if (secondStartUs == Discriminant.NO_CHANGE) {
            return NO_CHANGE;
        }
        long firstEndUs = discriminant.lastBeforeUs(secondStartUs);
        discriminant.setLearning(degradation.isSound());
        fill(event, discriminant.handOver(secondStartUs), timing, startUs);
        send(event, startUs, firstEndUs);
        degradation.clear();
        degradation.look(secondStartUs);
        return secondStartUs;
    }

    /** Tells of a call in progress, whose latest bearing came at a time. */
    void update(Timing timing, long startUs, long endUs, long latestUs) {
        event.latestBearing = discriminant.latestBearing();
        event.latestUs = reporter.wallUs(latestUs);
        event.placed = navigator.antennaPlace(latestUs, event.place);
        fill(event, discriminant.judge(), timing, startUs);
        event.ended = false;
        reporter.call(event, startUs, endUs);
    }

    void end(Timing timing, long startUs, long endUs) {
        degradation.look(endUs);
        discriminant.setLearning(degradation.isSound());
        fill(event, discriminant.end(), timing, startUs);
        send(event, startUs, endUs);
        drop();
    }

    /** Ends a call that is not to be told of. */
    void drop() {
        tracks.keepSince(Long.MAX_VALUE);
    }

    /** Whether the bearings so far agree well enough to be a caller's, and not noise. */
    boolean hasBearing() {
        return discriminant.judge().hasBearing();
    }

    /** Ends a call that the level stream has missed, but does not tell of it yet. */
    void withhold(long startUs, long endUs) {
        discriminant.setLearning(false);
        fill(withheld, discriminant.end(), Timing.BEARINGS, startUs);
        withheld.degraded |= SensorKind.LEVELS.bit();
        withheldStartUs = startUs;
        withheldEndUs = endUs;
        drop();
    }

    /** Tells of that call. */
    void release() {
        counters.add(Counter.BEARINGS_UNUSED, -withheld.bearings);
        send(withheld, withheldStartUs, withheldEndUs);
    }

    private void fill(CallEvent call, Verdict verdict, Timing timing, long startUs) {
        call.timing = timing;
        call.bearings = verdict.bearings();
        call.hasBearing = verdict.hasBearing();
        call.bearing = verdict.bearing();
        call.variance = verdict.variance();
        call.none = verdict.none();
        call.named = verdict.target() != Verdict.NONE;
        call.listed = verdict.listed();
        for (int rank = 0; rank < call.listed; rank++) {
            CallEvent.Suspect suspect = call.suspects[rank];
            suspect.slot = verdict.slotAt(rank);
            suspect.probability = verdict.probabilityAt(rank);
            tracks.identify(suspect.slot, suspect.identity);
        }
        if (call.listed > 0) {
            tracks.locate(verdict.slotAt(0), call.offset);
        }
        degradation.apply(call, startUs);
    }

    private void send(CallEvent call, long startUs, long endUs) {
        counters.increment(Counter.CALLS);
        call.ended = true;
        reporter.call(call, startUs, endUs);
        finderReports.afterCall(endUs);
    }
}
