package whokeyed.runtime.calls;

import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.association.Workspace;
import whokeyed.dsp.math.Q32;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.finders.Finder;
import whokeyed.runtime.finders.Finders;
import whokeyed.runtime.health.CarrierCheck;
import whokeyed.runtime.health.HealthMonitor;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.CallEvent.Timing;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.tracks.TrackTable;

/** Has the discriminant judge the calls of one radio channel, and tells of its verdicts. */
public final class Answers {
    /** What the answers on all channels are drawn from, and where they go. */
    public record Shared(
            Q32 q,
            Finders finders,
            Navigator navigator,
            TrackTable tracks,
            HealthMonitor health,
            Counters counters,
            Reporter reporter) {}

    private final int channel;
    private final Shared shared;
    private final Discriminant discriminant;
    private final Degradation degradation;
    private final Whereabouts whereabouts;
    private final CallEvent event = new CallEvent();

    /** By finder: its last bearing, corrected, and the time of that. */
    private final int[] latestBearing = new int[FinderTable.MOST];

    private final long[] latestUs = new long[FinderTable.MOST];
    private int latestFinder;

    /** A call that had no carrier, kept until another shows that the level stream is to blame. */
    private final CallEvent withheld = new CallEvent();

    private long withheldStartUs;
    private long withheldEndUs;

    /** The channel's frequency, which is given for the calls that began before a time. */
    private long frequencyHz = Reports.ABSENT;

    private long tunedUntilUs = Long.MIN_VALUE;

    Answers(int channel, Shared shared, Workspace workspace, CarrierCheck check) {
        this.channel = channel;
        this.shared = shared;
        discriminant = new Discriminant(workspace);
        degradation = new Degradation(shared, check);
        whereabouts = new Whereabouts(shared);
    }

    /** The channel is known to have this frequency, up to a time. */
    void tune(long newFrequencyHz, long untilUs) {
        frequencyHz = newFrequencyHz;
        tunedUntilUs = Math.max(tunedUntilUs, untilUs);
    }

    void begin(long timeUs) {
        discriminant.begin(timeUs);
        degradation.begin();
        shared.tracks.keepSince(channel, timeUs);
    }

    /** Adds the oldest bearing of a queue at a time, and returns whether the answer may have changed. */
    boolean add(BearingQueue from, long timeUs) {
        latestFinder = from.finder();
        shared.tracks.mindLacks();
        degradation.heardBy(shared.finders.at(latestFinder));
        degradation.look(timeUs);
        boolean news = discriminant.add(latestFinder, timeUs, from.bearing(), from.heading(), from.variance());
        latestBearing[latestFinder] = discriminant.latestBearing();
        latestUs[latestFinder] = timeUs;
        return news;
    }

    /** If a second caller has taken over, ends the first one's call. Returns the second's start, or {@link Discriminant#NO_CHANGE}. */
    long handOver(Timing timing, long startUs) {
        long secondStartUs = discriminant.changeOfCaller();
        if (secondStartUs != Discriminant.NO_CHANGE) {
            long firstEndUs = discriminant.lastBeforeUs(secondStartUs);
            discriminant.setLearning(degradation.isSound());
            fill(event, discriminant.handOver(secondStartUs), timing, startUs, firstEndUs);
            send(event, startUs, firstEndUs);
            degradation.clear();
            degradation.look(secondStartUs);
        }
        return secondStartUs;
    }

    /** Tells of a call in progress. */
    void update(Timing timing, long startUs, long endUs) {
        fill(event, discriminant.judge(), timing, startUs, endUs);
        event.ended = false;
        shared.reporter.call(event, startUs, endUs);
    }

    void end(Timing timing, long startUs, long endUs) {
        degradation.look(endUs);
        discriminant.setLearning(degradation.isSound());
        fill(event, discriminant.end(), timing, startUs, endUs);
        send(event, startUs, endUs);
        drop();
    }

    /** Ends a call that is not to be told of. */
    void drop() {
        discriminant.release();
        shared.tracks.keepSince(channel, Long.MAX_VALUE);
    }

    /** Whether the bearings so far agree well enough to be a caller's, and not noise. */
    boolean hasBearing() {
        return discriminant.judge().hasBearing();
    }

    /** Ends a call that the level stream has missed, but does not tell of it yet. */
    void withhold(long startUs, long endUs) {
        discriminant.setLearning(false);
        fill(withheld, discriminant.end(), Timing.BEARINGS, startUs, endUs);
        withheld.degraded |= SensorKind.LEVELS.bit();
        withheldStartUs = startUs;
        withheldEndUs = endUs;
        drop();
    }

    /** Tells of that call. */
    void release() {
        shared.counters.add(Counter.BEARINGS_UNUSED, -withheld.bearings);
        send(withheld, withheldStartUs, withheldEndUs);
    }

    private void fill(CallEvent call, Verdict verdict, Timing timing, long startUs, long endUs) {
        call.channel = channel;
        call.frequencyHz = startUs <= tunedUntilUs ? frequencyHz : Reports.ABSENT;
        call.timing = timing;
        call.overlap = verdict.overlap();
        if (verdict.alternates()) {
            shared.reporter.notice(Notice.TWO_BEARINGS);
        }
        call.none = verdict.none();
        call.named = verdict.target() != Verdict.NONE;
        call.listed = verdict.listed();
        for (int rank = 0; rank < call.listed; rank++) {
            CallEvent.Suspect suspect = call.suspects[rank];
            suspect.slot = verdict.slotAt(rank);
            suspect.probability = verdict.probabilityAt(rank);
            shared.tracks.identify(suspect.slot, suspect.identity);
        }
        Finder shown = shown(verdict);
        fillParts(call, verdict, shown);
        if (call.listed > 0) {
            whereabouts.ofTarget(call, shown.antenna, endUs);
        }
        degradation.apply(call, shown.model, startUs);
        whereabouts.conclude(call, verdict.fix(), shown.antenna, endUs, degradation.doubtsOwnShip());
    }

    /** People take a bearing to be from the station, so a finder there is shown if it agrees with the answer. */
    private Finder shown(Verdict verdict) {
        for (int index = 0; index < shared.finders.slots(); index++) {
            if (verdict.heard(index).agrees && !shared.finders.at(index).antenna.isPlaced()) {
                return shared.finders.at(index);
            }
        }
        return shared.finders.at(verdict.finder());
    }

    private void fillParts(CallEvent call, Verdict verdict, Finder shown) {
        call.severalFinders = shared.finders.areSeveral();
        call.heardBy = 0;
        call.shown = 0;
        call.latest = 0;
        for (int index = 0; index < shared.finders.slots(); index++) {
            Verdict.Heard heard = verdict.heard(index);
            if (heard.bearings == 0) {
                continue;
            }
            Finder finder = shared.finders.at(index);
            call.shown = finder == shown ? call.heardBy : call.shown;
            call.latest = index == latestFinder ? call.heardBy : call.latest;
            CallEvent.Part part = call.parts[call.heardBy++];
            part.finder.set(finder.name);
            part.bearings = heard.bearings;
            part.hasBearing = heard.hasBearing;
            part.bearing = finder.antenna.toTrue(heard.bearing);
            part.variance = heard.variance;
            part.agrees = heard.agrees;
            part.latestUs = shared.reporter.wallUs(latestUs[index]);
            part.latestBearing = finder.antenna.toTrue(latestBearing[index]);
            part.placed = finder.antenna.degreesAt(latestUs[index], part.place)
                    && (finder.antenna.isPlaced() || !degradation.doubtsOwnShip());
        }
        Verdict.Heard heard = verdict.heard(shown.index);
        call.bearings = verdict.bearings();
        call.hasBearing = heard.hasBearing;
        call.bearing = shown.antenna.toTrue(heard.bearing);
        call.variance = heard.variance;
    }

    private void send(CallEvent call, long startUs, long endUs) {
        shared.counters.increment(Counter.CALLS);
        call.ended = true;
        shared.reporter.call(call, startUs, endUs);
        shared.finders.review(endUs);
    }
}
