package whokeyed.runtime.tracks;

import static whokeyed.runtime.decode.Reports.ABSENT;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.dsp.tracking.Sighting;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Identities;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * The vessels around own ship. One that both sensors see is a single candidate, in the slot of its AIS track. When every
 * slot holds a live track, the farthest target gives way.
 */
public final class TrackTable implements Candidates, Identities {
    private static final long RADAR_LIFE_US = 30_000_000;

    /** A moored ship reports every three minutes, and may miss two reports. */
    private static final long AIS_LIFE_US = 600_000_000;

    /** A TLL and a TTM this close together are one plot. */
    private static final long SAME_PLOT_US = 500_000;

    private final Q32 q;
    private final Navigator navigator;
    private final PlotMaker plots;
    private final RadarNoise radar;
    private final Plot plot;
    private final Counters counters;
    private final Reporter reporter;
    private final Target[] targets;
    private final TrackIndex index;
    private final Pairing pairing;
    private final Vector ownPosition = new Vector();
    private final Vector offset = new Vector();
    private final Sighting mateSighting = new Sighting();

    /** Slots are taken in order, and those from this one on have never held a vessel. */
    private int used;

    private long generations;
    private long nowUs;
    private long waitingSinceUs = Long.MAX_VALUE;

    public TrackTable(
            Settings settings, Q32 q, RadarNoise radar, Navigator navigator, Counters counters, Reporter reporter) {
        this.q = q;
        this.navigator = navigator;
        this.counters = counters;
        this.reporter = reporter;
        plots = new PlotMaker(q, radar, navigator);
        this.radar = radar;
        plot = plots.plot;
        targets = new Target[settings.whole(Setting.MAX_TARGETS)];
        for (int slot = 0; slot < targets.length; slot++) {
            targets[slot] = new Target(slot, q);
        }
        index = new TrackIndex(targets.length);
        pairing = new Pairing(targets);
    }

    /** Sets the time of what follows. */
    public void advance(long newNowUs) {
        nowUs = newNowUs;
    }

    public void report(TargetReport report) {
        Target target = index.find(report.ais, report.number);
        if (report.status == TargetReport.Status.LOST) {
            if (target != null) {
                target.endUs = Math.min(target.endUs, nowUs);
                target.geographic.waiting = false;
                target.polarUs = Target.NEVER;
            }
            return;
        }
        boolean polar = report.range != ABSENT;
        if (navigator.isOwn(report) || (polar && !plots.polar(nowUs, report))) {
            return;
        }
        target = target == null ? admit(report) : target;
        if (target == null) {
            return;
        }
        if (polar) {
            boolean repeatsTll = nowUs - target.heardUs < SAME_PLOT_US && nowUs - target.polarUs > RADAR_LIFE_US;
            target.polarUs = nowUs;
            take(target, repeatsTll);
        } else if (report.lat != ABSENT && nowUs - target.polarUs > RADAR_LIFE_US) {
            target.geographic.set(nowUs, report);
            place(target);
        }
        target.heardUs = nowUs;
        if (report.name.length() > 0) {
            target.ownName.set(report.name);
        }
    }

    /** Finds the finder's antenna in Q32 degrees east and north, or returns false when own position is not known. */
    public boolean antennaPlace(long whenUs, Vector result) {
        result.set(navigator.antennaAt(whenUs));
        navigator.ship.toDegrees(result);
        return navigator.ship.hasFix();
    }

    /** Own position has come, so the reports that waited for it can be plotted. */
    public void placeWaiting() {
        if (waitingSinceUs != Long.MAX_VALUE && navigator.ship.hasFix()) {
            waitingSinceUs = Long.MAX_VALUE;
            for (Target target : targets) {
                if (target.geographic.waiting) {
                    place(target);
                }
            }
        }
    }

    /** Says so if a call has to be judged without targets, or without those that wait for own position. */
    public void mindLacks() {
        if (waitingSinceUs != Long.MAX_VALUE) {
            reporter.notice(Notice.NO_POSITION);
        } else if (generations == 0) {
            reporter.notice(Notice.NO_TARGETS);
        }
    }

    private void place(Target target) {
        if (!navigator.ship.hasFix()) {
            waitingSinceUs = Math.min(waitingSinceUs, target.geographic.timeUs);
            if (target.geographic.timeUs - waitingSinceUs > RADAR_LIFE_US) {
                mindLacks();
            }
            return;
        }
        target.geographic.waiting = false;
        if (plots.geographic(target.geographic, target.ais)) {
            // A transponder's own position and velocity are better than any filter of its earlier ones.
            take(target, target.ais && plot.hasVelocity);
        }
    }

    private void take(Target target, boolean replace) {
        if (replace && target.endUs > plot.timeUs) {
            target.track.start(plot);
        } else if (target.endUs <= plot.timeUs || !update(target)) {
            target.track.start(plot);
            target.generation = ++generations;
            target.unpair();
            if (!target.ais && target.endUs != Target.NEVER) {
                target.ownName.clear();
            }
        }
        target.endUs = plot.timeUs + (target.ais ? AIS_LIFE_US : RADAR_LIFE_US);
        target.range = plot.range;
        pairing.renew(target, plot, used);
    }

    private boolean update(Target target) {
        return target.ais ? target.track.update(plot) : radar.update(target.track, plot);
    }

    private @Nullable Target admit(TargetReport report) {
        Target chosen = used < targets.length ? targets[used++] : reclaim(report);
        if (chosen != null) {
            index.assign(chosen, report.ais, report.number);
        }
        return chosen;
    }

    /** A used slot for a new vessel: the one with no track that was heard longest ago, else that of a farther target. */
    private @Nullable Target reclaim(TargetReport report) {
        Target chosen = null;
        Target farthest = targets[0];
        for (Target target : targets) {
            if (target.endUs <= nowUs && (chosen == null || target.heardUs < chosen.heardUs)) {
                chosen = target;
            }
            farthest = target.range > farthest.range ? target : farthest;
        }
        if (chosen == null) {
            counters.increment(Counter.TARGETS_DROPPED);
            reporter.notice(Notice.TOO_MANY_TARGETS);
            if (plots.rangeOf(nowUs, report) >= farthest.range) {
                return null;
            }
            chosen = farthest;
        }
        return chosen;
    }

    @Override
    public int slots() {
        return targets.length;
    }

    @Override
    public long generation(int slot, long sinceUs) {
        Target target = targets[slot];
        boolean merged = !target.ais && target.mate != null && target.mate.endUs > sinceUs;
        return target.endUs > sinceUs && !merged ? target.generation : 0;
    }

    @Override
    public void sight(int slot, long timeUs, boolean smoothed, Sighting result) {
        Target target = targets[slot];
        sight(target, timeUs, smoothed, result);
        Target mate = target.mate;
        if (mate != null && mate.endUs > timeUs) {
            sight(mate, timeUs, smoothed, mateSighting);
            result.fuse(q, mateSighting);
        }
    }

    private void sight(Target target, long timeUs, boolean smoothed, Sighting result) {
        Vector antenna = navigator.antennaAt(timeUs);
        if (smoothed) {
            target.track.sight(timeUs, antenna, result);
        } else {
            target.track.sightLastPlot(timeUs, antenna, result);
        }
    }

    @Override
    public long range(int slot, long timeUs) {
        targets[slot].track.positionAt(timeUs, offset);
        offset.subtract(navigator.antennaAt(timeUs));
        return offset.length();
    }

    @Override
    public boolean isOnRadarAlone(int slot) {
        return !targets[slot].ais;
    }

    @Override
    public Target inSlot(int slot) {
        return targets[slot];
    }

    @Override
    public void locate(int slot, Vector result) {
        targets[slot].track.positionAt(nowUs, result);
        navigator.ship.positionAt(nowUs, ownPosition);
        result.subtract(ownPosition);
    }
}
