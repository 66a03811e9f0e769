package whokeyed.cli.locate;

import java.util.List;
import java.util.stream.IntStream;
import whokeyed.reference.tracking.PlaneVector;

/** The region that holds the position 95 times in 100: its half axes, and the compass bearing of the longer. */
record Ellipse(double majorM, double minorM, double bearingDeg) {
    /** The square root of χ² with two degrees of freedom at 95%. */
    private static final double SIGMAS = Math.sqrt(-2 * Math.log(0.05));

    private static final int CORNERS = 72;

    static Ellipse of(double[][] covariance) {
        double mean = (covariance[0][0] + covariance[1][1]) / 2;
        double half = (covariance[1][1] - covariance[0][0]) / 2;
        double spread = Math.hypot(half, covariance[0][1]);
        double bearing = Math.toDegrees(Math.atan2(covariance[0][1], half)) / 2;
        return new Ellipse(
                SIGMAS * Math.sqrt(mean + spread),
                SIGMAS * Math.sqrt(Math.max(0, mean - spread)),
                (bearing + 180) % 180);
    }

    /** A closed ring around a centre, anticlockwise as GeoJSON asks. */
    List<PlaneVector> ring(PlaneVector centre) {
        return IntStream.rangeClosed(0, CORNERS)
                .mapToDouble(corner -> 2 * Math.PI * (corner % CORNERS) / CORNERS)
                .mapToObj(angle -> centre.plus(PlaneVector.polar(majorM * Math.cos(angle), bearingDeg))
                        .plus(PlaneVector.polar(minorM * Math.sin(angle), bearingDeg - 90)))
                .toList();
    }
}
