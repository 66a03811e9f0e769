package whokeyed.runtime.tracks;

import static whokeyed.runtime.decode.Reports.ABSENT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.RadarNoise;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.North;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.output.CallEvent;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.output.Lack;
import whokeyed.runtime.output.Notice;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.ownship.Navigator;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * The vessels around own ship. Tracks are keyed by sensor and number. A vessel that several sensors see is a single
 * candidate, in the slot of its leading track. When every slot holds a live track, the farthest target gives way.
 */
public final class TrackTable {
    private static final long RADAR_LIFE_US = 30_000_000;

    /** A moored ship reports every three minutes, and may miss two reports. */
    static final long AIS_LIFE_US = 600_000_000;

    /** ADS-B gives two positions a second, and a rescue aircraft's AIS one in ten seconds. */
    private static final long ADSB_LIFE_US = 30_000_000;

    private static final long AIS_AIRCRAFT_LIFE_US = 60_000_000;

    /** A TLL and a TTM this close together are one plot. */
    private static final long SAME_PLOT_US = 500_000;

    /** A plot this many Q32 metres, and a tenth of its range, from its track is no manoeuvre but another vessel. */
    private static final long ANOTHER_VESSEL = 200 * Q32.ONE;

    /** It must also be beyond the radar's own noise. */
    private static final int ANOTHER_VESSEL_SIGMAS = 5;

    private final Navigator navigator;
    private final PlotMaker plots;
    private final RadarNoise radar;
    private final Plot plot;
    private final Counters counters;
    private final Reporter reporter;
    private final Target[] targets;
    private final TrackIndex index;
    private final Pairing pairing;
    private final int givenMmsi;

    /** The station's Q32 metres above sea level. */
    final long elevation;

    private final Vector scratch = new Vector();
    private final Vector offset = new Vector();

    /** By radio channel, when its open call began. */
    private final long[] callsSinceUs = new long[CallEvent.CHANNELS];

    /** Slots are taken in order, and those from this one on have never held a vessel. */
    private int used;

    private long generations;
    private long nowUs;
    private long waitingSinceUs = Long.MAX_VALUE;
    private long keptSinceUs = Long.MAX_VALUE;
    private long relativePlotUs = Target.NEVER;
    private long geographicUntilUs = Target.NEVER;
    private int ownMmsi = -1;

    public TrackTable(
            Settings settings, Q32 q, RadarNoise radar, Navigator navigator, Counters counters, Reporter reporter) {

        this.navigator = navigator;
        this.counters = counters;
        this.reporter = reporter;
        plots = new PlotMaker(q, radar, navigator);
        this.radar = radar;
        plot = plots.plot;
        targets = new Target[settings.station().maxTargets()];
        for (int slot = 0; slot < targets.length; slot++) {
            targets[slot] = new Target(slot, q);
        }
        Arrays.fill(callsSinceUs, Long.MAX_VALUE);
        index = new TrackIndex(targets.length);
        pairing = new Pairing(targets);
        givenMmsi = settings.station().ownMmsi().orElse(-1);
        elevation = Q32.of(settings.given(Setting.ELEVATION).orElse(0.0));
    }

    /** Sets the time of what follows. */
    public void advance(long newNowUs) {
        nowUs = newNowUs;
    }

    /** The tracks that have been alive since a time are a call's candidates, and are not to be overwritten. */
    public void keepSince(int channel, long timeUs) {
        callsSinceUs[channel] = timeUs;
        keptSinceUs = Long.MAX_VALUE;
        for (long sinceUs : callsSinceUs) {
            keptSinceUs = Math.min(keptSinceUs, sinceUs);
        }
    }

    /** Own ship's reports may be heard back through a second receiver, and are no target's. */
    public void ownMmsi(int mmsi) {
        ownMmsi = mmsi;
        Target own = index.find(Identity.AIS, mmsi);
        if (own != null) {
            index.remove(own);
            own.assign(Identity.AIS, -1);
        }
    }

    public void report(Source source, TargetReport report) {
        int sensor = report.adsb ? Identity.ADSB : report.ais ? Identity.AIS : source.number;
        Target target = index.find(sensor, report.number);
        if (report.status == TargetReport.Status.LOST) {
            if (target != null) {
                target.end(nowUs);
            }
            return;
        }
        boolean polar = report.range != ABSENT;
        if ((report.ais && isOwn(report.number)) || (polar && !plots.polar(nowUs, report))) {
            return;
        }
        if (target != null && target.isRadar() && target.endUs > keptSinceUs && isAnotherVessel(target, report)) {
            target.end(nowUs);
            index.remove(target);
            target = null;
        }
        // Many aircraft never give a position, and must not fill the table.
        if (target == null && !(report.adsb && report.lat == ABSENT && used == targets.length)) {
            target = admit(sensor, report.number, used < targets.length ? 0 : plots.rangeOf(nowUs, report));
        }
        if (target == null) {
            return;
        }
        target.describe(nowUs, report);
        if (polar) {
            boolean repeatsTll = nowUs - target.heardUs < SAME_PLOT_US && nowUs - target.polarUs > RADAR_LIFE_US;
            target.polarUs = nowUs;
            relativePlotUs = report.bearingFrom == North.RELATIVE ? nowUs : relativePlotUs;
            take(target, repeatsTll);
        } else if (report.lat != ABSENT && nowUs - target.polarUs > RADAR_LIFE_US) {
            target.geographic.set(nowUs, report);
            if (report.aircraft) {
                target.flight.complete(target.geographic);
            }
            place(target);
        }
        target.source = source;
        target.heardUs = nowUs;
        if (report.name.length() > 0) {
            target.name.set(report.name);
        }
    }

    /**
     * There is news of own position. The tracks that were measured from own ship follow any correction of it, and the
     * reports that waited for it can be plotted.
     */
    public void followOwnShip() {
        Vector correction = navigator.correction;
        for (int slot = 0; slot < used && (correction.east | correction.north) != 0; slot++) {
            if (nowUs - targets[slot].polarUs < RADAR_LIFE_US) {
                targets[slot].track.shift(correction);
            }
        }
        correction.set(0, 0);
        if (waitsForPosition() && navigator.ship.hasFix()) {
            waitingSinceUs = Long.MAX_VALUE;
            for (Target target : targets) {
                if (target.geographic.waiting) {
                    place(target);
                }
            }
        }
    }

    /** Whether there are targets by latitude and longitude, but no own position to see them from. */
    public boolean waitsForPosition() {
        return waitingSinceUs != Long.MAX_VALUE;
    }

    /** Whether any track may still rest on a latitude and longitude. */
    public boolean needsPosition() {
        return nowUs < geographicUntilUs;
    }

    /** Whether any track may still rest on a bearing from the bow. */
    public boolean needsHeading() {
        return nowUs - relativePlotUs < RADAR_LIFE_US;
    }

    /** How many vessels have been tracked since a time. */
    public int candidates(long sinceUs) {
        int count = 0;
        for (int slot = 0; slot < used; slot++) {
            count += generation(slot, sinceUs) != 0 ? 1 : 0;
        }
        return count;
    }

    /** The Q32 share of the known vessels that have dropped out only because their source has failed. */
    public long unseenShare(long sinceUs) {
        long seen = candidates(sinceUs);
        long unseen = 0;
        for (int slot = 0; slot < used; slot++) {
            Target target = targets[slot];
            Source source = target.source;
            if (source != null && source.hasFailed() && target.leader == null) {
                unseen += target.endUs > source.soundUs() && target.endUs <= sinceUs ? 1 : 0;
            }
        }
        return seen == 0 ? Q32.ONE : unseen * Q32.ONE / (seen + unseen);
    }

    /** Says so if a call has to be judged without targets, or without those that wait for own position. */
    public void mindLacks() {
        if (waitsForPosition()) {
            reporter.lacks.tell(Lack.POSITION);
        } else if (generations == 0) {
            reporter.lacks.tell(Lack.TARGETS);
        }
    }

    /** The slot of an MMSI, which need not have a track. With no room, only a casualty displaces another vessel. */
    @Nullable
    Target byMmsi(int mmsi, boolean casualty) {
        Target target = index.find(Identity.AIS, mmsi);
        if (target == null && !isOwn(mmsi)) {
            target = admit(Identity.AIS, mmsi, casualty ? -1 : Q32.MAX);
        }
        return target;
    }

    private boolean isOwn(int mmsi) {
        return mmsi == ownMmsi || mmsi == givenMmsi;
    }

    /** Plots a target's report by latitude and longitude, or has it wait for own position. */
    void place(Target target) {
        if (!navigator.ship.hasFix()) {
            waitingSinceUs = Math.min(waitingSinceUs, target.geographic.timeUs);
            if (target.geographic.timeUs - waitingSinceUs > RADAR_LIFE_US) {
                mindLacks();
            }
            return;
        }
        target.geographic.waiting = false;
        boolean flying = target.flight.isAircraft && target.geographic.variance == 0;
        if (flying ? plots.aircraft(target.geographic) : plots.geographic(target.geographic, target.isAis())) {
            // A transponder's own position and velocity are better than any filter of its earlier ones.
            take(target, flying ? target.geographic.speed != ABSENT : target.isAis() && plot.hasVelocity);
            geographicUntilUs = Math.max(geographicUntilUs, target.endUs);
        }
    }

    private void take(Target target, boolean replace) {
        if (replace && target.endUs > plot.timeUs) {
            target.track.start(plot);
        } else if (target.endUs <= plot.timeUs || !update(target)) {
            target.track.start(plot);
            target.generation = ++generations;
            target.unpair();
            if (target.isRadar() && target.endUs != Target.NEVER) {
                target.name.clear();
            }
        }
        target.endUs = plot.timeUs + lifeUs(target);
        target.endUs = Math.max(target.endUs, target.distressUntilUs);
        target.range = target.distressUntilUs > nowUs ? 0 : plot.range;
        pairing.renew(target, plot, used);
    }

    private static long lifeUs(Target target) {
        if (target.isAis()) {
            return target.flight.isAircraft ? AIS_AIRCRAFT_LIFE_US : AIS_LIFE_US;
        }
        return target.isRadar() ? RADAR_LIFE_US : ADSB_LIFE_US;
    }

    private boolean update(Target target) {
        return target.isRadar() ? radar.update(target.track, plot) : target.track.update(plot);
    }

    /** Whether a radar has given a target's number to another vessel: after a loss, a third as far will do. */
    private boolean isAnotherVessel(Target target, TargetReport report) {
        boolean besideTtm = report.range == ABSENT && nowUs - target.polarUs <= RADAR_LIFE_US;
        if (besideTtm || plots.rangeOf(nowUs, report) == Q32.MAX) {
            return false;
        }
        radar.describe(plot);
        target.track.positionAt(nowUs, offset);
        offset.subtract(plot.observer);
        scratch.setPolar(plot.range, plot.bearing);
        offset.subtract(scratch);
        long limit = (ANOTHER_VESSEL + plot.range / 10) / (target.endUs > nowUs ? 1 : 3);
        return offset.length() > Math.max(limit, ANOTHER_VESSEL_SIGMAS * Elementary.sqrt(plot.varianceAcross));
    }

    private @Nullable Target admit(int sensor, int number, long range) {
        Target chosen = used < targets.length ? targets[used++] : reclaim(range);
        if (chosen != null) {
            index.assign(chosen, sensor, number);
        }
        return chosen;
    }

    /** A used slot for a new vessel: the one with no track that was heard longest ago, else that of a farther target. */
    private @Nullable Target reclaim(long range) {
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
            if (range >= farthest.range) {
                return null;
            }
            chosen = farthest;
        }
        return chosen;
    }

    public int slots() {
        return targets.length;
    }

    /** See {@link Candidates#generation}. */
    public long generation(int slot, long sinceUs) {
        Target target = targets[slot];
        return target.endUs > sinceUs && !target.isLedAt(sinceUs) ? target.generation : 0;
    }

    Target at(int slot) {
        return targets[slot];
    }

    /** The highest sensor that has had a plot. */
    int radars() {
        return pairing.radars();
    }

    /** Whether a radar gives a slot's vessel by range and bearing. */
    public boolean hasRangeAndBearing(int slot) {
        long latestUs = targets[slot].polarUs;
        for (Target follower : targets[slot].followers) {
            latestUs = follower == null ? latestUs : Math.max(latestUs, follower.polarUs);
        }
        return nowUs - latestUs < RADAR_LIFE_US;
    }

    /** Fills in the ids and name of a slot's vessel. */
    public void identify(int slot, Identity result) {
        targets[slot].identify(nowUs, result);
    }

    /** The track that leads a slot's vessel. */
    public Track leadingTrack(int slot) {
        return targets[slot].track;
    }

    /** The one of its tracks, alive at a time, that has had the latest plot. */
    public Track latestTrack(int slot, long timeUs) {
        Track latest = targets[slot].track;
        for (Target follower : targets[slot].followers) {
            if (follower != null && follower.endUs > timeUs && follower.track.timeUs() > latest.timeUs()) {
                latest = follower.track;
            }
        }
        return latest;
    }
}
