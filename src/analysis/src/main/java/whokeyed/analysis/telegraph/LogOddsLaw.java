package whokeyed.analysis.telegraph;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The law of the Wonham filter's log-odds L, on an even grid. With time in units of 1/ν,
 *
 * <pre>
 * dL = (2 tanh(L/2) / γ - 2 sinh L) dt + 2 dW / √γ
 * settled density ∝ (1 + cosh L) exp(-γ cosh L),    and given the high level ∝ (1 + e^L) exp(-γ cosh L)
 * </pre>
 *
 * A smoother adds the log-odds of a second such filter, run back from the future. Its cost is therefore a function of
 * that second L, averaged. Costs are even in L, so their arrays hold nodes 0 and up. Every integrand is smooth and dies
 * away at both ends, where the trapezoid rule is exact to rounding; and no term is negative, so tails do not cancel.
 */
final class LogOddsLaw {
    /** The grid ends where exp(-γ cosh L) has fallen by e to this power. */
    private static final double TAIL = 45;

    private final double gamma;
    private final double spacing;
    private final int last;

    /** The probability of each node given the high level, from node -last to node last. */
    private final double[] givenHigh;

    private final double total;

    LogOddsLaw(double gamma) {
        this.gamma = gamma;
        spacing = 0.05 / Math.sqrt(Math.max(1, gamma));
        double reach = Math.sqrt(TAIL / (2 * gamma));
        last = (int) Math.ceil(2 * Math.log(reach + Math.hypot(reach, 1)) / spacing);
        double[] density = table(2 * last + 1, i -> densityGivenHigh((i - last) * spacing));
        double sum = Arrays.stream(density).sum();
        givenHigh = table(density.length, i -> density[i] / sum);
        total = sum * spacing;
    }

    /** The probability of the wrong level, for each log-odds that the future may give. */
    double[] errorGivenFuture() {
        GaussIntegrator cell = new GaussIntegratorFactory().legendre(8, 0, spacing);
        double[] below = new double[givenHigh.length];
        for (int i = 1; i < below.length; i++) {
            double from = (i - 1 - last) * spacing;
            below[i] = below[i - 1] + cell.integrate(x -> densityGivenHigh(from + x)) / total;
        }
        return overBothLevels(future -> below[last - future]);
    }

    /** The mean squared error of the estimate of ±1, for each log-odds that the future may give. */
    double[] mseGivenFuture() {
        double[] squared = table(4 * last + 1, sum -> Math.pow(2 * high(2 * last - sum), 2));
        return overBothLevels(future -> {
            double mse = 0;
            for (int past = 0; past < givenHigh.length; past++) {
                mse += givenHigh[past] * squared[past + last + future];
            }
            return mse;
        });
    }

    /** The mean of a cost once the filter from the future has settled, as it has with no limit on the lag. */
    double mean(double[] cost) {
        return IntStream.rangeClosed(-last, last)
                .mapToDouble(node -> settled(node) * cost[Math.abs(node)])
                .sum();
    }

    /**
     * How long the filter from the future must run, from L = 0, for the mean of a cost to fall to a goal above {@link
     * #mean}. This solves Kolmogorov's backward equation by a random walk on the grid that has the diffusion's variance
     * and its settled law, and so its drift.
     */
    double timeUntil(double[] cost, double goal) {
        double tick = gamma * spacing * spacing / 8;
        double[] up = table(last + 1, node -> node == last ? 0 : move(node, node + 1));
        double[] down = table(last + 1, node -> move(node, node - 1));
        double[] expected = Arrays.copyOf(cost, last + 2);
        long ticks = 0;
        for (; expected[0] > goal; ticks++) {
            double inner = expected[1];
            for (int node = 0; node <= last; node++) {
                double here = expected[node];
                expected[node] += up[node] * (expected[node + 1] - here) + down[node] * (inner - here);
                inner = here;
            }
        }
        return ticks * tick;
    }

    private double move(int from, int to) {
        return settled(to) / (settled(from) + settled(to)) / 2;
    }

    /** Weighs a cost that is known given the high level with its mirror image, which holds given the low one. */
    private double[] overBothLevels(IntToDoubleFunction cost) {
        return table(last + 1, node -> high(node) * cost.applyAsDouble(node) + high(-node) * cost.applyAsDouble(-node));
    }

    private double settled(int node) {
        return (givenHigh[last + node] + givenHigh[last - node]) / 2;
    }

    private double high(int node) {
        return 1 / (1 + Math.exp(-node * spacing));
    }

    private double densityGivenHigh(double logOdds) {
        double sinh = Math.sinh(logOdds / 2);
        return (1 + Math.exp(logOdds)) * Math.exp(-2 * gamma * sinh * sinh);
    }

    private static double[] table(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }
}
