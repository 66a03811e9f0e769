package whokeyed.runtime.calls;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.PlanView;
import whokeyed.dsp.association.Viewpoint;
import whokeyed.dsp.association.Workspace;
import whokeyed.runtime.carrier.CarrierListener;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.finders.Finder;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.SensorKind;
import whokeyed.runtime.ownship.FinderAntenna;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.tracks.TrackPlan;
import whokeyed.runtime.tracks.TrackView;

/** The calls on all radio channels. It puts each bearing through to its own, and serves them in turn. */
public final class Switchboard {
    private final Answers.Shared shared;
    private final Throttle throttle;
    private final Tuner tuner;
    private final Delays delays;
    private final FinderPace[] paces = new FinderPace[FinderTable.MOST];
    private final ScanWatch[] scans = new ScanWatch[FinderTable.MOST];

    /** Allocates all that its calls will need. */
    public Switchboard(Settings settings, Answers.Shared shared) {
        this.shared = shared;
        List<Viewpoint> viewpoints = IntStream.range(0, shared.finders().slots())
                .mapToObj(shared.finders()::at)
                .map(finder -> new Viewpoint(
                        finder.model, new TrackView(shared.tracks(), finder.antenna, shared.q()), finder.batch))
                .toList();
        PlanView plan = new TrackPlan(shared.tracks(), shared.finders());
        throttle = new Throttle(
                new Workspace(viewpoints, plan, settings.calls().smoothing(), settings.radioChannels(), shared.q()));
        Arrays.setAll(paces, finder -> new FinderPace(settings.calls()));
        tuner = new Tuner(settings, shared, throttle, paces);
        delays = new Delays(paces);
        Arrays.setAll(scans, finder -> new ScanWatch(paces[finder]));
    }

    /** Who listens to a level channel, if anyone does. */
    public @Nullable CarrierListener listener(int levelChannel) {
        return tuner.ofLevels(levelChannel);
    }

    /** Sets the time of what follows. */
    public void advance(long nowUs) {
        throttle.nowUs = Math.max(throttle.nowUs, nowUs);
    }

    /** Takes a bearing as {@link Reports#bearing} gives it. */
    public void bearing(Finder finder, Source source, long degrees, North north, long sigma, long frequencyHz) {
        long nowUs = throttle.nowUs;
        FinderAntenna antenna = finder.antenna;
        boolean outvoted = source.isFrozen()
                && !shared.health().sources(SensorKind.BEARINGS).allFailed();
        if (outvoted || !antenna.canDraw(north, nowUs)) {
            shared.counters().increment(Counter.BEARINGS_UNUSED);
            return;
        }
        RadioChannel channel = tuner.tune(frequencyHz == Reports.ABSENT ? finder.frequencyHz : frequencyHz, nowUs);
        if (channel == null) {
            return;
        }
        throttle.crowded = tuner.used() > 1 || shared.finders().areSeveral();
        finder.onCompass = antenna.needsCompass(north);
        channel.check.heardBy(source);
        int bearing = antenna.draw(degrees, north, nowUs);
        long variance = sigma == Reports.ABSENT ? 0 : shared.q().square(sigma);
        paces[finder.index].bearing(channel.index, nowUs, bearing);
        channel.bearing(
                finder.index,
                delays.takenUs(channel.index, finder.index, nowUs),
                bearing,
                antenna.heading(nowUs),
                variance);
        ScanWatch scan = scans[finder.index];
        scan.bearing(channel.index, nowUs, bearing);
        for (int index = 0; index < tuner.used(); index++) {
            tuner.at(index).calls.away(finder.index, scan.awayUntilUs(index, nowUs));
        }
    }

    /** The last moment before {@link #expire} is due. */
    public long deadlineUs() {
        long dueUs = Math.min(
                mostUrgent().dueUs(delays.longestUs()),
                throttle.workspace.hasLesson() ? throttle.nowUs : Long.MAX_VALUE);
        return Math.max(dueUs, throttle.busyUntilUs());
    }

    /** Does one thing that is due at {@link #deadlineUs()}. A lesson waits for whatever else is. */
    public void expire() {
        long timeUs = deadlineUs();
        advance(timeUs);
        RadioChannel channel = mostUrgent();
        if (channel.dueUs(delays.longestUs()) <= timeUs) {
            channel.serve();
        } else {
            throttle.workspace.teach();
            throttle.charge();
            shared.finders().review(timeUs);
        }
    }

    private RadioChannel mostUrgent() {
        RadioChannel first = tuner.at(0);
        long firstUs = first.dueUs(delays.longestUs());
        for (int index = 1; index < tuner.used(); index++) {
            long dueUs = tuner.at(index).dueUs(delays.longestUs());
            if (dueUs < firstUs) {
                first = tuner.at(index);
                firstUs = dueUs;
            }
        }
        return first;
    }
}
