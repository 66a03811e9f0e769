package whokeyed.reference.kalman;

import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The textbook filter, with Joseph's form of the update. Each step names its model, which may vary with time. */
public final class Kalman {
    private RealVector x;
    private RealMatrix p;

    /** Starts from an estimate and its covariance. */
    public Kalman(double[] state, double[][] covariance) {
        x = MatrixUtils.createRealVector(state);
        p = MatrixUtils.createRealMatrix(covariance);
    }

    /** Moves on by one period. */
    public void predict(SampledModel model) {
        RealMatrix phi = model.transition();
        x = phi.operate(x);
        p = phi.multiply(p).multiplyTransposed(phi).add(model.processNoise());
    }

    /** Takes in a reading for each channel; NaN where the message lacks one. */
    public void update(SampledModel model, double... readings) {
        int[] present = IntStream.range(0, readings.length)
                .filter(i -> !Double.isNaN(readings[i]))
                .toArray();
        if (present.length == 0) {
            return;
        }
        int n = x.getDimension();
        RealVector z = MatrixUtils.createRealVector(
                IntStream.of(present).mapToDouble(i -> readings[i]).toArray());
        RealMatrix c =
                model.observation().getSubMatrix(present, IntStream.range(0, n).toArray());
        RealMatrix r = model.readingNoise().getSubMatrix(present, present);
        RealMatrix s = c.multiply(p).multiplyTransposed(c).add(r);
        RealMatrix gain = p.multiplyTransposed(c).multiply(Flow.inverse(s));
        RealMatrix kept = MatrixUtils.createRealIdentityMatrix(n).subtract(gain.multiply(c));
        x = x.add(gain.operate(z.subtract(c.operate(x))));
        p = kept.multiply(p).multiplyTransposed(kept).add(gain.multiply(r).multiplyTransposed(gain));
    }

    public RealVector state() {
        return x.copy();
    }

    public RealMatrix covariance() {
        return p.copy();
    }
}
