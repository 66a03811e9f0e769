package whokeyed.reference.kalman;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** dx/dt = F x + G u and r = C x + w, where u and w are white with spectral densities Q and R. */
public record LinearModel(RealMatrix f, RealMatrix g, RealMatrix q, RealMatrix c, RealMatrix r) {
    /** The model from the rows of its matrices. */
    public static LinearModel of(double[][] f, double[][] g, double[][] q, double[][] c, double[][] r) {
        return new LinearModel(
                MatrixUtils.createRealMatrix(f),
                MatrixUtils.createRealMatrix(g),
                MatrixUtils.createRealMatrix(q),
                MatrixUtils.createRealMatrix(c),
                MatrixUtils.createRealMatrix(r));
    }

    /** The exact model of readings taken one period apart. */
    public SampledModel sampled(double period) {
        Flow unobserved = Flow.over(f, drive(), f.scalarMultiply(0), period);
        return new SampledModel(unobserved.transition(), unobserved.noise(), c, r.scalarMultiply(1 / period));
    }

    /** G Q Gᵀ. */
    RealMatrix drive() {
        return g.multiply(q).multiplyTransposed(g);
    }

    /** Cᵀ R⁻¹ C. */
    RealMatrix information() {
        return c.transposeMultiply(Flow.inverse(r)).multiply(c);
    }
}
