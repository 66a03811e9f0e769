package whokeyed.reference.crossing;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import whokeyed.reference.finder.LineError;
import whokeyed.reference.learning.Range;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Region;

/** The one error z of a place, which every line shares, as the lines update it by probabilistic data association. */
final class PlacePosterior {
    private static final double FARTHEST_SIGMAS_SQUARED = 44;
    private static final Range GRADIENT = new Range(-200, 200);
    private static final Range VARIANCE = new Range(0, 16);
    private static final Range COVARIANCE = new Range(-16, 16);
    private static final double RAMP_SIGMAS = 2.5;

    private record Part(double weight, double variance) {}

    private RealVector z = new ArrayRealVector(2);
    private RealMatrix p = MatrixUtils.createRealIdentityMatrix(2);
    private double likelihood = 1;
    private final List<BearingLine> agreeing = new ArrayList<>();

    double likelihood() {
        return likelihood;
    }

    /** The lines that are less likely astray than not. */
    List<BearingLine> agreeing() {
        return agreeing;
    }

    PlaneVector placeIn(Region region) {
        return region.at(z);
    }

    /** Takes a line, and the region as it was at that line's time. An anchor is neither astray nor reversed. */
    void update(BearingLine line, Region region, boolean anchor) {
        double a = line.along(region.at(z));
        double c = line.across(region.at(z));
        double r = Math.sqrt(a * a + c * c + Math.pow(region.lesserSigma(), 2)) + 1;
        double nu = -Math.toDegrees(c / r);
        RealVector h = region.projection(line.bearing() + 90).map(metres -> GRADIENT.clamp(Math.toDegrees(metres / r)));
        double ahead = Range.UNIT.clamp(
                0.5 + a / (1 + RAMP_SIGMAS * region.projection(line.bearing()).getL1Norm()));
        LineError error = line.error();
        RealVector ph = p.operate(h);
        double astray = anchor ? 0 : error.astray();
        double sum = astray;
        double score = 0;
        double curvature = 0;
        for (Part part : List.of(
                new Part(ahead * error.core(), error.coreVariance()),
                new Part(ahead * error.wide(), error.wideVariance()),
                new Part(anchor ? 0 : (1 - ahead) * error.reversed(), error.coreVariance()))) {
            double s = Math.max(0, h.dotProduct(ph)) + part.variance();
            double density = part.weight() * normal(nu, s);
            sum += density;
            score += density * nu / s;
            curvature += density * (nu * nu / s - 1) / s;
        }
        likelihood *= sum;
        if (sum > 2 * astray) {
            agreeing.add(line);
        }
        if (sum > 0) {
            z = z.add(ph.mapMultiply(score / sum));
            p = p.add(ph.outerProduct(ph).scalarMultiply(curvature / sum - Math.pow(score / sum, 2)));
            for (int i = 0; i < 2; i++) {
                p.setEntry(i, i, VARIANCE.clamp(p.getEntry(i, i)));
                p.setEntry(i, 1 - i, COVARIANCE.clamp(p.getEntry(i, 1 - i)));
            }
        }
    }

    /** The density of an angle, relative to a uniform one. */
    static double normal(double nu, double s) {
        return nu * nu > FARTHEST_SIGMAS_SQUARED * s
                ? 0
                : 360 * Math.exp(-nu * nu / (2 * s)) / Math.sqrt(2 * Math.PI * s);
    }
}
