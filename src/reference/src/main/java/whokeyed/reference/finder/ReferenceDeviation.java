package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import whokeyed.reference.learning.Range;

/** How much a finder reads high: δ(θ) = A + B sin θ + C cos θ + D sin 2θ + E cos 2θ = h(θ)·x, with θ from the bow. */
public record ReferenceDeviation(RealVector x) {
    private static final Range HARMONIC = new Range(-20, 20);
    private static final int INVERSION_ROUNDS = 3;

    /** Holds the terms to their limits. */
    public ReferenceDeviation {
        double offset = wrap(x.getEntry(0));
        x = x.map(HARMONIC::clamp);
        x.setEntry(0, offset);
    }

    static ReferenceDeviation ofOffset(double offset) {
        return new ReferenceDeviation(new ArrayRealVector(new double[] {offset, 0, 0, 0, 0}));
    }

    /** h(θ) */
    static RealVector basis(double direction) {
        double t = Math.toRadians(direction);
        return new ArrayRealVector(new double[] {1, Math.sin(t), Math.cos(t), Math.sin(2 * t), Math.cos(2 * t)});
    }

    public double offset() {
        return x.getEntry(0);
    }

    public double at(double direction) {
        return basis(direction).dotProduct(x);
    }

    /** The direction in which the finder gives a reading. */
    public double direction(double reading) {
        double direction = reading - offset();
        for (int round = 0; round < INVERSION_ROUNDS; round++) {
            direction = reading - at(direction);
        }
        return direction;
    }
}
