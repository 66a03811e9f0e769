package whokeyed.reference.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.association.Candidate;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.RadarNoise;
import whokeyed.reference.tracking.Sighting;
import whokeyed.reference.tracking.Track;
import whokeyed.reference.tracking.Vector;

/** The tracks around the platform. */
final class TrackTable {
    private static final double PROCESS_NOISE = 0.2;
    private static final double MOORED_PROCESS_NOISE = 1e-5;
    private static final double AT_REST_SPEED = 0.16;
    private static final double FULLY_AGILE_SPEED = 3;

    private static final double RADAR_LIFE = 30;

    private static final double AIS_LIFE = 600;
    private static final double PAIRING_GATE = 20;
    private static final double LARGEST_AIS_SIGMA = 120;

    private final class Target implements Candidate {
        private final String id;
        private final boolean ais;
        private Track track;
        private double end;
        private @Nullable Target mate;
        private double mateDistance;

        Target(String id, Track track) {
            this.id = id;
            this.ais = id.startsWith("ais");
            this.track = track;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public Sighting sight(double time) {
            boolean smoothed = station.finder().smoothRadar();
            Sighting own = track.sight(time, antennaAt(time), smoothed);
            return mate != null && mate.end > time ? own.fuse(mate.track.sight(time, antennaAt(time), smoothed)) : own;
        }

        @Override
        public double range(double time) {
            return track.positionAt(time).minus(antennaAt(time)).length();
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
    private final Station station;
    private final RadarNoise radar;
    private final Map<String, Target> targets = new LinkedHashMap<>();

    /** The start of the open call, whose candidates outlive their numbers. */
    double callStart = Double.POSITIVE_INFINITY;

    TrackTable(Platform platform, Station station, RadarNoise radar) {
        this.radar = radar;
        this.platform = platform;
        this.station = station;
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
            var plot = new Track.Plot(
                    time, platform.positionAt(time), report.range(), bearing, along, across, PROCESS_NOISE);
            take(id, plot, new Track(plot, velocity(report.speed(), report.course()), 4), false);
        }
    }

    void ais(double time, int mmsi, Place place, double reportedSpeed, double course) {
        Vector offset = Objects.requireNonNull(platform.offsetOf(place, time), "AIS needs own position");
        Vector velocity = reportedSpeed < AT_REST_SPEED ? Vector.ZERO : velocity(reportedSpeed, course);
        double speed = Double.isNaN(reportedSpeed) ? 3 : reportedSpeed < AT_REST_SPEED ? 0 : reportedSpeed;
        double variance = 4 + speed * speed;
        double processNoise =
                MOORED_PROCESS_NOISE + PROCESS_NOISE * Math.pow(Math.min(1, speed / FULLY_AGILE_SPEED), 2);
        var plot = new Track.Plot(
                time, platform.positionAt(time), offset.length(), offset.bearing(), variance, variance, processNoise);
        take(
                String.format(Locale.ROOT, "ais:%09d", mmsi),
                plot,
                new Track(plot, velocity, Math.pow((1 + speed) / 20, 2)),
                velocity != null);
    }

    /** The vessels that have been tracked at some moment since a time. One with two tracks is there by its AIS. */
    List<? extends Candidate> candidates(double since) {
        return targets.values().stream()
                .filter(target -> target.end > since && (target.ais || target.mate == null || target.mate.end <= since))
                .toList();
    }

    private @Nullable Vector velocity(double speed, double course) {
        return Double.isNaN(speed + course) ? null : platform.frameVelocity(Vector.polar(speed, course));
    }

    private void take(String id, Track.Plot plot, Track fresh, boolean replace) {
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

    private static boolean isAnotherVessel(Target target, Track.Plot plot) {
        Vector place = plot.observer().plus(Vector.polar(plot.range(), plot.bearing()));
        double limit = (200 + plot.range() / 10) / (target.end > plot.time() ? 1 : 3);
        return place.minus(target.track.positionAt(plot.time())).length()
                > Math.max(limit, 5 * Math.sqrt(plot.across()));
    }

    private void pair(Target target, Track.Plot plot) {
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

    private Vector antennaAt(double time) {
        double heading = platform.headingAt(time);
        return Double.isNaN(heading)
                ? platform.positionAt(time)
                : platform.positionAt(time)
                        .plus(Vector.polar(station.finder().forward(), heading))
                        .plus(Vector.polar(station.finder().starboard(), heading + 90));
    }
}
