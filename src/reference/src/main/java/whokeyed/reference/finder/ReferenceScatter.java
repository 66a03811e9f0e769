package whokeyed.reference.finder;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The error within a call: autoregressive noise of variance σ², of whose bearings a share k are independent. Both are
 * fitted by the method of moments to R, the mean square about a line, and G, half that of a difference.
 */
final class ReferenceScatter {
    private static final double FEWEST = 2.5;
    private static final double PRIOR_FREEDOM = 6;
    private static final double MOST_FREEDOM = 30;
    private static final double FADING = 31.0 / 32;
    private static final double FLOOR = 0.05;
    private static final double LARGEST = 10_000;
    private static final double WORST_CALL = 6;
    private static final double LEAST_SPAN = 1.3;

    /** The expected statistics of n bearings, as multiples of σ². */
    record Shares(double mean, double drift, double aboutLine, double halfDifference) {
        static Shares of(double n, double k) {
            double y = (n - 1) * k;
            double m = 1 / (1 + y * (1 - (1 - k) / (3 + 2 * y)));
            double g = 1 / (1 + (n - 2) * k + Math.min(1, n - 2) * 2 * (1 - k) / (3 * (1 + y)));
            return new Shares(m, (1 - m) * g, (1 - m) * (1 - g), 2 * k / (1 + k) * (1 - (1 - k) / (n - 1)));
        }
    }

    private double variance = 25;
    private double k = 0.2;
    private double weight = PRIOR_FREEDOM;
    private double length = 15;
    private double r = variance * shares(length).aboutLine();
    private double g = variance * shares(length).halfDifference();

    double variance() {
        return variance;
    }

    double independence() {
        return k;
    }

    Shares shares(double n) {
        return Shares.of(n, k);
    }

    /** One call's σ², between what was expected and what its own R says. */
    double callVariance(double expected, double n, double aboutLine) {
        if (n <= FEWEST) {
            return expected;
        }
        double freedom = Math.min(MOST_FREEDOM, (n - FEWEST) * Math.sqrt(k));
        double own = Math.min(LARGEST, aboutLine / shares(n).aboutLine());
        return (PRIOR_FREEDOM * expected + freedom * own) / (PRIOR_FREEDOM + freedom);
    }

    /** Learns from a call's n, R and G, given the finder's step and the share of its readings that repeat the last. */
    void learn(double n, double aboutLine, double halfDifference, double step, double held) {
        if (n <= FEWEST) {
            return;
        }
        double scale = Math.min(1, Math.min(LARGEST, WORST_CALL * r + step * step / 4) / aboutLine);
        weight = FADING * weight + n - FEWEST;
        double gain = (n - FEWEST) / weight;
        length += gain * (n - length);
        r += gain * (scale * aboutLine + FLOOR - r);
        g += gain * (scale * halfDifference + FLOOR - g);
        k = solve(Math.max(LEAST_SPAN / (length - 1), Math.min(held, 1 - held)));
        variance = Math.min(LARGEST, r / shares(length).aboutLine());
    }

    private double solve(double least) {
        UnivariateFunction excess = x -> {
            Shares shares = Shares.of(length, x);
            return shares.halfDifference() / shares.aboutLine() - g / r;
        };
        if (excess.value(least) >= 0) {
            return least;
        }
        return excess.value(1) <= 0 ? 1 : new BrentSolver(1e-12).solve(200, excess, least, 1);
    }
}
