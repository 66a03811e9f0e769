package whokeyed.runtime.pipeline;

import static whokeyed.runtime.decode.Reports.ABSENT;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.OwnShip;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.Sighting;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.output.Identities;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** The vessels around own ship. When every slot holds a live track, the farthest target gives way. */
final class Picture implements Candidates, Identities {
    private static final long RADAR_LIFE_US = 30_000_000;

    private final Q32 q;
    private final OwnShip ownShip;
    private final Compass compass;
    private final Counters counters;
    private final Reporter reporter;
    private final long radarSigmaRadians;
    private final Target[] targets;
    private final Plot plot = new Plot();
    private final Vector observer = new Vector();
    private long generations;

    Picture(Settings settings, Q32 q, OwnShip ownShip, Compass compass, Counters counters, Reporter reporter) {
        this.q = q;
        this.ownShip = ownShip;
        this.compass = compass;
        this.counters = counters;
        this.reporter = reporter;
        radarSigmaRadians = Q32.of(Math.toRadians(settings.get(Setting.RADAR_SIGMA)));
        targets = new Target[settings.whole(Setting.MAX_TARGETS)];
        for (int slot = 0; slot < targets.length; slot++) {
            targets[slot] = new Target(q);
        }
    }

    void report(long nowUs, TargetReport report) {
        Target target = find(report.number);
        if (report.status == TargetReport.Status.LOST) {
            if (target != null) {
                target.endUs = Math.min(target.endUs, nowUs);
            }
            return;
        }
        if (!compass.knows(report.bearingFrom, nowUs)) {
            return;
        }
        plot(nowUs, report);
        if (target == null || target.endUs <= nowUs || !target.track.update(plot)) {
            target = target == null ? vacate(nowUs) : target;
            if (target == null) {
                return;
            }
            target.number = report.number;
            target.generation = ++generations;
            target.name().clear();
            target.track.start(plot);
        }
        target.endUs = nowUs + RADAR_LIFE_US;
        target.range = plot.range;
        if (report.name.length() > 0) {
            target.name().set(report.name);
        }
    }

    /** A radar's range is good to 10 m and half a percent. The metre across stands for the size of the vessel. */
    private void plot(long nowUs, TargetReport report) {
        plot.timeUs = nowUs;
        ownShip.positionAt(nowUs, plot.observer);
        plot.range = report.range;
        plot.bearing = compass.toTrue(report.bearing, report.bearingFrom, nowUs);
        plot.varianceAlong = 100 * Q32.ONE + q.square(plot.range / 200);
        plot.varianceAcross = Q32.ONE + q.square(q.mul(plot.range, radarSigmaRadians));
        plot.hasVelocity = report.speed != ABSENT && report.course != ABSENT;
        if (plot.hasVelocity) {
            plot.velocity.setPolar(q, report.speed, Angles.ofDegreesQ32(report.course));
            ownShip.intoFrame(plot.velocity, report.relativeMotion);
        }
    }

    private @Nullable Target find(int number) {
        for (Target target : targets) {
            if (target.number == number) {
                return target;
            }
        }
        return null;
    }

    /** A slot for the plot: the one that ended longest ago, else that of a farther target, else none. */
    private @Nullable Target vacate(long nowUs) {
        Target oldest = targets[0];
        Target farthest = targets[0];
        for (Target target : targets) {
            oldest = target.endUs < oldest.endUs ? target : oldest;
            farthest = target.range > farthest.range ? target : farthest;
        }
        if (oldest.endUs <= nowUs) {
            return oldest;
        }
        counters.increment(Counter.TARGETS_DROPPED);
        reporter.notice(Notice.TOO_MANY_TARGETS);
        return farthest.range > plot.range ? farthest : null;
    }

    @Override
    public int slots() {
        return targets.length;
    }

    @Override
    public long generation(int slot, long sinceUs) {
        return targets[slot].endUs > sinceUs ? targets[slot].generation : 0;
    }

    @Override
    public void sight(int slot, long timeUs, Sighting result) {
        ownShip.positionAt(timeUs, observer);
        targets[slot].track.sight(timeUs, observer, result);
    }

    @Override
    public Identity inSlot(int slot) {
        return targets[slot];
    }
}
