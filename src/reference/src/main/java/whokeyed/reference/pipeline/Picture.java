package whokeyed.reference.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.reference.association.Candidate;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.Sighting;
import whokeyed.reference.tracking.Track;
import whokeyed.reference.tracking.Vector;

/** The tracks around the platform. */
final class Picture {
    private static final double RADAR_LIFE = 30;

    private final class Target implements Candidate {
        private final String id;
        private final Track track;
        private double end;

        Target(String id, Track track) {
            this.id = id;
            this.track = track;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public Sighting sight(double time) {
            return track.sight(time, platform.positionAt(time));
        }
    }

    private final Platform platform;
    private final double radarSigma;
    private final Map<String, Target> targets = new LinkedHashMap<>();

    Picture(Platform platform, double radarSigma) {
        this.platform = platform;
        this.radarSigma = radarSigma;
    }

    void radar(double time, RadarReport report) {
        String id = "radar:" + report.number();
        Target target = targets.get(id);
        if (report.lost()) {
            if (target != null) {
                target.end = Math.min(target.end, time);
            }
            return;
        }
        double bearing = report.bearing() + (report.relative() ? platform.headingAt(time) : 0);
        if (Double.isNaN(bearing)) {
            return;
        }
        double along = 100 + Math.pow(report.range() / 200, 2);
        double across = 1 + Math.pow(report.range() * Math.toRadians(radarSigma), 2);
        var plot = new Track.Plot(time, platform.positionAt(time), report.range(), bearing, along, across);
        if (target == null || target.end <= time || !target.track.update(plot)) {
            Vector velocity = Double.isNaN(report.speed() + report.course())
                    ? null
                    : platform.frameVelocity(Vector.polar(report.speed(), report.course()), false);
            target = new Target(id, new Track(plot, velocity));
            targets.put(id, target);
        }
        target.end = time + RADAR_LIFE;
    }

    /** The targets that have been alive at some moment since a time. */
    List<? extends Candidate> candidates(double since) {
        return targets.values().stream().filter(target -> target.end > since).toList();
    }
}
