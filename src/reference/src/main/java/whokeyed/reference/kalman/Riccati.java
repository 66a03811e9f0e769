package whokeyed.reference.kalman;

import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The error covariance of the continuous filter: dP/dt = F P + P Fᵀ + G Q Gᵀ - P Cᵀ R⁻¹ C P. */
public final class Riccati {
    private static final int MOST_DOUBLINGS = 250;
    private static final double TOLERANCE = 1e-12;

    /** A state that no noise drives has a variance that only tends to zero. */
    private static final double NEGLIGIBLE = 1e-50;

    private static final String UNSETTLED = "no steady state: a state that does not decay is seen by no channel";

    private Riccati() {}

    /** P after some time under a constant model. Exact, however long the time. */
    public static RealMatrix integrate(LinearModel model, RealMatrix start, double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("the time must be finite and not negative, not " + time);
        }
        return Flow.over(model.f(), model.drive(), model.information(), time).apply(start);
    }

    /** P after some time under a model that varies from time 0. The error falls with the square of the step. */
    public static RealMatrix integrate(DoubleFunction<LinearModel> modelAt, RealMatrix start, double time, int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("there must be at least one step, not " + steps);
        }
        RealMatrix p = start;
        for (int i = 0; i < steps; i++) {
            p = integrate(modelAt.apply((i + 0.5) * time / steps), p, time / steps);
        }
        return p;
    }

    /**
     * The P at which the filter settles from any definite start.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static RealMatrix steadyState(LinearModel model) {
        double rate = Flow.rate(Flow.hamiltonian(model.f(), model.drive(), model.information()));
        Flow flow = Flow.over(model.f(), model.drive(), model.information(), rate > 0 ? 1 / rate : 1);
        RealMatrix start = MatrixUtils.createRealIdentityMatrix(model.f().getRowDimension());
        try {
            for (int i = 0; i < MOST_DOUBLINGS; i++) {
                RealMatrix earlier = flow.apply(start);
                flow = flow.doubled();
                // From another start, so that a variance which merely stays put does not pass as settled.
                RealMatrix later = flow.apply(start.scalarMultiply(2));
                if (sameVariances(earlier, later)) {
                    return later;
                }
            }
        } catch (MathIllegalArgumentException overflow) {
            throw new IllegalArgumentException(UNSETTLED, overflow);
        }
        throw new IllegalArgumentException(UNSETTLED);
    }

    private static boolean sameVariances(RealMatrix a, RealMatrix b) {
        boolean same = true;
        for (int i = 0; i < a.getRowDimension(); i++) {
            same &= Math.abs(b.getEntry(i, i) - a.getEntry(i, i)) - TOLERANCE * a.getEntry(i, i) <= NEGLIGIBLE;
        }
        return same;
    }
}
