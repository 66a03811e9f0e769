package whokeyed.reference.tracking;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * A Gaussian belief about a place: the centre, plus z ~ N(0, I) in sigmas along the axes of its ellipse.
 *
 * @param direction the bearing of the axis whose sigma is {@code along}
 */
public record Region(PlaneVector centre, double direction, double along, double across) {
    /** The place at z. */
    public PlaneVector at(RealVector z) {
        return centre.plus(PlaneVector.polar(along * z.getEntry(0), direction))
                .plus(PlaneVector.polar(across * z.getEntry(1), direction + 90));
    }

    /** How many metres a sigma on each axis moves the place towards a bearing. */
    public RealVector projection(double bearing) {
        double turn = Math.toRadians(bearing - direction);
        return new ArrayRealVector(new double[] {along * Math.cos(turn), across * Math.sin(turn)});
    }

    public double greaterSigma() {
        return Math.max(along, across);
    }

    public double lesserSigma() {
        return Math.min(along, across);
    }
}
