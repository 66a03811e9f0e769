package whokeyed.analysis.association;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * The law of W, the wrong target's mean square less the right one's, up to scale. The choice is wrong when W is negative.
 *
 * <pre>
 *   W = U V + r (U₁V₁ + … + UₘVₘ)
 *   M(t) = E exp(-tW) = exp((t² (u² + v²) / 2 - t u v) / (1 - t²)) / √((1 - t²) (1 - r²t²)ᵐ)
 *   P(W &lt; 0) = ∫ M(t) / t dt / 2πi,  up any line with 0 &lt; Re t &lt; 1
 * </pre>
 *
 * All factors are independent unit Gaussians. U, of mean u, is how far apart the radar puts the targets; V, of mean v,
 * is how far the finder points from their midpoint. The m terms of mean zero are the scatter that smoothing removes.
 */
record Margin(double u, double v, double r, int m) {
    /** Fine enough for the fastest oscillation, which comes with a poor radar just before the result underflows. */
    private static final double STEP = 1.0 / 128;

    private static final double NEGLIGIBLE = 1e-15;
    private static final double LEAST_LOGIT = -80;
    private static final double MOST_LOGIT = 20;

    double probabilityBelowZero() {
        if (m == 0 || v == 0) {
            double swapped = upperTail(u);
            double astray = upperTail(v);
            return swapped * (1 - astray) + astray * (1 - swapped);
        }
        double c = saddle();
        double logBound = logMoment(c);
        return Math.exp(logBound) == 0 ? 0 : Math.min(0.5, Math.exp(logBound + Math.log(integral(c, logBound))));
    }

    /** Where M(t) / t is least. On the line through it the integrand has the size of the result, so nothing cancels. */
    double saddle() {
        UnivariateFunction slope = logit -> slope(logistic(logit));
        return logistic(
                slope.value(MOST_LOGIT) <= 0
                        ? MOST_LOGIT
                        : new BrentSolver(1e-14, 1e-10, 0).solve(1000, slope, LEAST_LOGIT, MOST_LOGIT));
    }

    /** ln M(t). */
    double logMoment(double t) {
        return logMoment(new Complex(t)).getReal();
    }

    private Complex logMoment(Complex t) {
        Complex square = t.multiply(t);
        return square.multiply((u * u + v * v) / 2)
                .subtract(t.multiply(u * v))
                .divide(Complex.ONE.subtract(square))
                .subtract(logOfOneLess(square).multiply(0.5))
                .subtract(logOfOneLess(square.multiply(r * r)).multiply(0.5 * m));
    }

    /** The trapezoid rule in s, with t = c + i width sinh s: even steps over the peak, growing ones in the slow tail. */
    private double integral(double c, double logBound) {
        double width = 1 / Math.sqrt(curvature(c));
        double sum = 0.5 / c;
        double size = sum;
        for (int k = 1; size > NEGLIGIBLE / c; k++) {
            Complex t = new Complex(c, width * Math.sinh(k * STEP));
            Complex term = logMoment(t).subtract(logBound).exp().divide(t).multiply(Math.cosh(k * STEP));
            sum += term.getReal();
            size = term.norm();
        }
        return sum * width * STEP / Math.PI;
    }

    /** The first derivative of ln(M(t) / t), times t. */
    private double slope(double t) {
        double rest = 1 - t * t;
        double means = (t * (u * u + v * v) - u * v * (1 + t * t)) / (rest * rest);
        return t * (means + t / rest + m * r * r * t / (1 - r * r * t * t)) - 1;
    }

    /** The second derivative of ln(M(t) / t). */
    private double curvature(double t) {
        double means = ((u + v) * (u + v) / Math.pow(1 + t, 3) + (u - v) * (u - v) / Math.pow(1 - t, 3)) / 2;
        double scatter = m * r * r * (1 + r * r * t * t) / Math.pow(1 - r * r * t * t, 2);
        return means + (1 + t * t) / Math.pow(1 - t * t, 2) + scatter + 1 / (t * t);
    }

    /** ln(1 - z), keeping the digits of a small z, whose error m would multiply. */
    private static Complex logOfOneLess(Complex z) {
        double x = z.getReal();
        double y = z.getImaginary();
        double logSquare = x < 0.5 ? Math.log1p(x * (x - 2) + y * y) : Math.log((1 - x) * (1 - x) + y * y);
        return new Complex(logSquare / 2, Math.atan2(-y, 1 - x));
    }

    private static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    private static double upperTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }
}
