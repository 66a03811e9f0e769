package whokeyed.analysis.reconcile;

/** An inertial sensor's error on one interval: a Chebyshev series for each of three axes. */
final class ChebyshevSeries {
    static final int TERMS = 4;
    static final int COEFFICIENTS = 3 * TERMS;

    private ChebyshevSeries() {}

    /** T₀ to T₃ at a fraction of the interval. */
    static double[] basis(double fraction) {
        double[] t = new double[TERMS];
        t[0] = 1;
        t[1] = 2 * fraction - 1;
        for (int n = 2; n < TERMS; n++) {
            t[n] = 2 * t[1] * t[n - 1] - t[n - 2];
        }
        return t;
    }

    /** The mean of TₘTₙ over the interval. */
    static double meanProduct(int m, int n) {
        return (m + n) % 2 == 1 ? 0 : (1.0 / (1 - (m + n) * (m + n)) + 1.0 / (1 - (m - n) * (m - n))) / 2;
    }
}
