package whokeyed.reference.pipeline;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.learning.Range;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceRadarNoise;
import whokeyed.reference.tracking.ReferenceSighting;
import whokeyed.reference.tracking.ReferenceTrack;
import whokeyed.reference.tracking.TrackRegion;

/** The tracks around the platform. */
final class ReferenceTrackTable {
    private static final double PROCESS_NOISE = 0.2;
    private static final double MOORED_PROCESS_NOISE = 1e-5;
    private static final double AT_REST_SPEED = 0.16;
    private static final double FULLY_AGILE_SPEED = 3;

    private static final double RADAR_LIFE = 30;

    private static final double AIS_LIFE = 600;
    private static final double PAIRING_GATE = 20;
    private static final double LARGEST_AIS_SIGMA = 120;

    private static final double SELECTIVE_CALL_WEIGHT = 10;
    private static final double SELECTIVE_CALL_LIFE = 300;

    private final class Target implements ReferenceCandidate {
        private final String id;
        private final boolean ais;
        private ReferenceTrack track;
        private double end;
        private @Nullable Target mate;
        private double mateDistance;

        Target(String id, ReferenceTrack track) {
            this.id = id;
            this.ais = id.startsWith("ais");
            this.track = track;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public ReferenceSighting sight(double time, PlaneVector observer, boolean smoothed) {
            ReferenceSighting own = track.sight(time, observer, smoothed);
            return mate != null && mate.end > time ? own.fuse(mate.track.sight(time, observer, smoothed)) : own;
        }

        @Override
        public PlaneVector positionAt(double time) {
            return track.positionAt(time);
        }

        @Override
        public TrackRegion regionAt(double time) {
            return (mate != null && mate.end > time && mate.track.largerSigma(time) < track.largerSigma(time)
                            ? mate.track
                            : track)
                    .regionAt(time);
        }

        @Override
        public double priorWeight(double time) {
            double age = time - selectiveCalls.getOrDefault(id, Double.NEGATIVE_INFINITY);
            return 1 + (SELECTIVE_CALL_WEIGHT - 1) * Range.UNIT.clamp(1 - age / SELECTIVE_CALL_LIFE);
        }

        @Override
        public boolean isOnRadarAlone() {
            return !ais;
        }

        void unpair() {
            if (mate != null) {
                mate.mate = null;
                mate = null;
            }
        }
    }

    private final Platform platform;
    private final ReferenceRadarNoise radar;
    private final Map<String, Target> targets = new LinkedHashMap<>();

    private final Map<Integer, ReferenceAircraft> aircraft = new LinkedHashMap<>();
    private final Map<Integer, ReferenceAircraft.Velocity> velocities = new HashMap<>();

    /** When each vessel last made a selective call, by id. */
    private final Map<String, Double> selectiveCalls = new HashMap<>();

    /** The start of the oldest open call, whose candidates outlive their numbers. */
    double callStart = Double.POSITIVE_INFINITY;

    ReferenceTrackTable(Platform platform, ReferenceRadarNoise radar) {
        this.radar = radar;
        this.platform = platform;
    }

    void radar(double time, RadarReport report) {
        String id = "radar:" + report.number();
        double bearing = report.bearing() + (report.relative() ? platform.headingAt(time) : 0);
        if (report.lost()) {
            Target target = targets.get(id);
            if (target != null) {
                target.end = Math.min(target.end, time);
            }
        } else if (!Double.isNaN(bearing)) {
            double along = 20 * 20 + Math.pow(report.range() / 200, 2);
            double across = radar.varianceAcross(report.range());
            var plot = new ReferenceTrack.Plot(
                    time, platform.positionAt(time), report.range(), bearing, along, across, PROCESS_NOISE);
            take(id, plot, new ReferenceTrack(plot, velocity(report.speed(), report.course()), 4), false);
        }
    }

    void ais(double time, int mmsi, Place place, double reportedSpeed, double course) {
        PlaneVector offset = Objects.requireNonNull(platform.offsetOf(place, time), "AIS needs own position");
        PlaneVector velocity = reportedSpeed < AT_REST_SPEED ? PlaneVector.ZERO : velocity(reportedSpeed, course);
        double speed = Double.isNaN(reportedSpeed) ? 3 : reportedSpeed < AT_REST_SPEED ? 0 : reportedSpeed;
        double variance = 4 + speed * speed;
        double processNoise =
                MOORED_PROCESS_NOISE + PROCESS_NOISE * Math.pow(Math.min(1, speed / FULLY_AGILE_SPEED), 2);
        var plot = new ReferenceTrack.Plot(
                time, platform.positionAt(time), offset.length(), offset.bearing(), variance, variance, processNoise);
        take(idOf(mmsi), plot, new ReferenceTrack(plot, velocity, Math.pow((1 + speed) / 20, 2)), velocity != null);
    }

    void aircraftPosition(double time, int address, Place place, double height) {
        String id = String.format(Locale.ROOT, "icao:%06X", address);
        aircraft.put(
                address,
                ReferenceAircraft.follow(
                        id, aircraft.get(address), platform, time, place, height, velocities.get(address)));
    }

    void aircraftVelocity(double time, int address, double speed, double course) {
        velocities.put(address, new ReferenceAircraft.Velocity(time, speed, course));
    }

    void selectiveCall(double time, int mmsi) {
        if (targets.containsKey(idOf(mmsi))) {
            selectiveCalls.put(idOf(mmsi), time);
        }
    }

    private static String idOf(int mmsi) {
        return String.format(Locale.ROOT, "ais:%09d", mmsi);
    }

    /** The vessels that have been tracked at some moment since a time. One with two tracks is there by its AIS. */
    List<? extends ReferenceCandidate> candidates(double since) {
        Stream<Target> vessels = targets.values().stream()
                .filter(target ->
                        target.end > since && (target.ais || target.mate == null || target.mate.end <= since));
        return Stream.<ReferenceCandidate>concat(
                        vessels, aircraft.values().stream().filter(each -> each.end() > since))
                .toList();
    }

    private @Nullable PlaneVector velocity(double speed, double course) {
        return Double.isNaN(speed + course) ? null : platform.frameVelocity(PlaneVector.polar(speed, course));
    }

    private void take(String id, ReferenceTrack.Plot plot, ReferenceTrack fresh, boolean replace) {
        Target target = targets.get(id);
        if (target != null && !target.ais && target.end > callStart && isAnotherVessel(target, plot)) {
            target.end = Math.min(target.end, plot.time());
            targets.put(id + " until " + plot.time(), targets.remove(id));
            target = null;
        }
        if (target != null && target.end > plot.time() && !target.ais) {
            radar.observe(target.track.innovation(plot), plot.range());
        }
        if (target != null && target.end > plot.time() && replace) {
            target.track = fresh;
        } else if (target == null || target.end <= plot.time() || !target.track.update(plot)) {
            if (target != null) {
                target.unpair();
            }
            target = new Target(id, fresh);
            targets.put(id, target);
        }
        target.end = plot.time() + (target.ais ? AIS_LIFE : RADAR_LIFE);
        pair(target, plot);
    }

    private static boolean isAnotherVessel(Target target, ReferenceTrack.Plot plot) {
        PlaneVector place = plot.observer().plus(PlaneVector.polar(plot.range(), plot.bearing()));
        double limit = (200 + plot.range() / 10) / (target.end > plot.time() ? 1 : 3);
        return place.minus(target.track.positionAt(plot.time())).length()
                > Math.max(limit, 5 * Math.sqrt(plot.across()));
    }

    private void pair(Target target, ReferenceTrack.Plot plot) {
        Target best = null;
        double bestDistance = PAIRING_GATE;
        for (Target other : targets.values()) {
            if (other.ais != target.ais && other.end > plot.time()) {
                double distance = (target.ais ? other : target)
                        .track.distanceTo((target.ais ? target : other).track, plot.time(), plot.observer());
                Target rival = other.mate;
                distance /= rival == target ? 2 : 1;
                boolean willing =
                        rival == null || rival == target || rival.end <= plot.time() || distance < other.mateDistance;
                boolean stale = rival != target
                        && (target.ais ? target : other).track.largerSigma(plot.time()) > LARGEST_AIS_SIGMA;
                if (willing && !stale && distance < bestDistance) {
                    best = other;
                    bestDistance = distance;
                }
            }
        }
        target.unpair();
        if (best != null) {
            best.unpair();
            best.mate = target;
            target.mate = best;
            best.mateDistance = bestDistance;
            target.mateDistance = bestDistance;
        }
    }
}
