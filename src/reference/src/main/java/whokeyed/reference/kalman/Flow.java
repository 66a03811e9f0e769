package whokeyed.reference.kalman;

import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The exact solution of dP/dt = F P + P Fᵀ + W - P S P over some time: P ← N + Φ (I + P J)⁻¹ P Φᵀ. It comes from the
 * exponential of the Hamiltonian [-Fᵀ S; W F] over a short time, doubled. With S = 0 that is Van Loan's method.
 */
record Flow(RealMatrix transition, RealMatrix noise, RealMatrix information) {
    private static final int TERMS = 40;

    static Flow over(RealMatrix f, RealMatrix w, RealMatrix s, double time) {
        int n = f.getRowDimension();
        RealMatrix hamiltonian = hamiltonian(f, w, s);
        int doublings = Math.max(2, Math.getExponent(rate(hamiltonian) * time) + 2);
        RealMatrix term = MatrixUtils.createRealIdentityMatrix(2 * n);
        RealMatrix exponential = term;
        for (int k = 1; k <= TERMS; k++) {
            term = term.multiply(hamiltonian).scalarMultiply(Math.scalb(time, -doublings) / k);
            exponential = exponential.add(term);
        }
        RealMatrix back = inverse(exponential.getSubMatrix(0, n - 1, 0, n - 1));
        Flow flow = new Flow(
                back.transpose(),
                exponential.getSubMatrix(n, 2 * n - 1, 0, n - 1).multiply(back),
                back.multiply(exponential.getSubMatrix(0, n - 1, n, 2 * n - 1)));
        for (int i = 0; i < doublings; i++) {
            flow = flow.doubled();
        }
        return flow;
    }

    static RealMatrix hamiltonian(RealMatrix f, RealMatrix w, RealMatrix s) {
        int n = f.getRowDimension();
        RealMatrix h = MatrixUtils.createRealMatrix(2 * n, 2 * n);
        h.setSubMatrix(f.transpose().scalarMultiply(-1).getData(), 0, 0);
        h.setSubMatrix(s.getData(), 0, n);
        h.setSubMatrix(w.getData(), n, 0);
        h.setSubMatrix(f.getData(), n, n);
        return h;
    }

    /** A bound on the fastest mode. Unlike the plain norm, it hardly depends on the states' units. */
    static double rate(RealMatrix a) {
        return Math.pow(a.power(16).getNorm1(), 1.0 / 16);
    }

    /**
     * Hipparchus's default would call a matrix singular for being in small units. Mixed units also mislead the choice
     * of pivots, and one step of Newton's method wins back the digits.
     */
    static RealMatrix inverse(RealMatrix a) {
        RealMatrix x = new LUDecomposition(a, Double.MIN_NORMAL).getSolver().getInverse();
        return x.scalarMultiply(2).subtract(x.multiply(a.multiply(x)));
    }

    RealMatrix apply(RealMatrix p) {
        RealMatrix next = noise.add(transition.multiply(shrink(p)).multiply(p).multiplyTransposed(transition));
        return next.add(next.transpose()).scalarMultiply(0.5);
    }

    Flow doubled() {
        RealMatrix carried = shrink(noise).multiply(transition);
        return new Flow(
                transition.multiply(carried),
                apply(noise),
                information.add(transition.transposeMultiply(information).multiply(carried)));
    }

    private RealMatrix shrink(RealMatrix p) {
        return inverse(MatrixUtils.createRealIdentityMatrix(p.getRowDimension()).add(p.multiply(information)));
    }
}
