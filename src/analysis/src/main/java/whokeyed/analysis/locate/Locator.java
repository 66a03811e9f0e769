package whokeyed.analysis.locate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.RealMatrix;

/** Finds a target from bearings alone. It needs no starting guess, and the same input always gives the same answer. */
public final class Locator {
    /** True links are called contradicted once in a thousand times. */
    private static final double CONFIDENCE = 0.999;

    private static final int LIKELIHOOD_ROUNDS = 3;

    private final Observation last;
    private final double span;
    private final Motion motion;
    private final Method method;
    private final KnownNoise noise;
    private final Bearings bearings;
    private final Surface surface;
    private final boolean linked;
    private final boolean oneTime;

    private Locator(
            List<Observation> sorted, Motion motion, Method method, KnownNoise noise, List<PathConstraint> links) {
        double first = sorted.get(0).time();
        this.last = sorted.get(sorted.size() - 1);
        this.oneTime = last.time() <= first;
        this.span = oneTime ? 1 : last.time() - first;
        this.motion = motion;
        this.method = method;
        this.noise = noise;
        this.bearings = Bearings.of(sorted, motion.between(first, last.time()), span);
        this.linked = !links.isEmpty();
        this.surface = linked ? new LinkedPaths(links, motion, last, span) : Surface.FREE;
    }

    /**
     * Locates the target at the time of the last bearing.
     *
     * @param observations in any order, from any number of observers
     * @param links at most one of each kind
     * @param minRangeM a range that the target never came within, for the conservative covariance; NaN for none
     * @throws IllegalArgumentException with a message for the user, when the arguments do not go together
     */
    public static Solution locate(
            List<Observation> observations,
            Motion motion,
            Method method,
            KnownNoise noise,
            List<PathConstraint> links,
            double minRangeM) {
        if (minRangeM <= 0 || Double.isInfinite(minRangeM)) {
            throw new IllegalArgumentException("the minimum range must be a number of metres above 0");
        }
        if (observations.isEmpty()) {
            return Obstacle.TOO_FEW.at(Double.NaN);
        }
        List<Observation> sorted = new ArrayList<>(observations);
        sorted.sort(Comparator.comparingDouble(Observation::time));
        return new Locator(sorted, motion, method, noise, links).solve(minRangeM);
    }

    private Solution solve(double minRangeM) {
        int unknowns = bearings.parameters()
                - surface.normals(new double[bearings.parameters()]).size();
        if (bearings.size() < unknowns) {
            return refuse(Obstacle.TOO_FEW);
        }
        if (motion.moves() && oneTime) {
            return refuse(Obstacle.ONE_TIME);
        }
        if (noise.bootstrap() && bearings.size() < BlockBootstrap.LEAST_BEARINGS * bearings.parameters()) {
            throw new IllegalArgumentException(
                    "the bootstrap needs at least " + BlockBootstrap.LEAST_BEARINGS * bearings.parameters()
                            + " bearings for this motion, not " + bearings.size() + "; take more, or do without it");
        }
        double[] weights = switch (method) {
            case LSE -> bearings.equalWeights();
            case MLE -> likelihoodWeights();
            case ROBUST -> Andrews.weights(bearings, noise);
        };
        double costFromAfar = PathSearch.costFromAfar(bearings, weights);
        List<Descent> freeMinima = PathSearch.free(bearings, weights, costFromAfar);
        PathEstimate free = estimate(weights, Surface.FREE, freeMinima.get(0));
        List<Descent> minima = linked ? PathSearch.linked(bearings, weights, surface, free.path()) : freeMinima;
        PathEstimate best = linked ? estimate(weights, surface, minima.get(0)) : free;
        if (!isDetermined(best)) {
            return refuse(Obstacle.NO_SPARE);
        }
        boolean parallax = isDetermined(free) && Observability.hasParallax(bearings, free, noise, costFromAfar);
        boolean contradicted = linked && contradicts(free, best);
        // A false link inflates the residuals. That is reported as a contradiction, not as poor geometry.
        Optional<RealMatrix> inverse = best.inverseInformation()
                .filter(found -> (parallax || linked)
                        && Observability.isPinned(
                                bearings, contradicted && parallax ? free : best, noise, found, parallax));
        if (inverse.isEmpty()) {
            return contradicted
                    ? refuse(Obstacle.CONTRADICTED)
                    : refuse(motion.moves() ? Obstacle.NO_MANOEUVRE : Obstacle.NO_BASELINE);
        }
        if (!contradicted && Observability.hasRival(best, inverse.get(), minima)) {
            return refuse(Obstacle.AMBIGUOUS);
        }
        return fix(
                best,
                inverse.get(),
                minRangeM,
                linked ? gain(free, parallax, best.covariance(inverse.get())) : 1,
                contradicted);
    }

    private Solution fix(PathEstimate best, RealMatrix inverse, double minRangeM, double gain, boolean contradicted) {
        Uncertainty uncertainty = Uncertainty.of(best, bearings, noise, inverse);
        RealMatrix plain = best.covariance(inverse);
        return new Solution.Fix(
                last.time(),
                state(best.path()),
                ofState(uncertainty.covariance()),
                Double.isNaN(minRangeM)
                        ? null
                        : ofState(best.conservative(inverse, minRangeM).scalarMultiply(widening(uncertainty, plain))),
                Math.toDegrees(best.residualRms()),
                bearings.size() - best.kept(),
                gain,
                contradicted,
                uncertainty.errors());
    }

    /** The conservative region must allow for the same doubts as the usual one. */
    private static double widening(Uncertainty uncertainty, RealMatrix plain) {
        return Math.max(1, Uncertainty.position(uncertainty.covariance()) / Uncertainty.position(plain));
    }

    /** The weights depend on the path only through its ranges and bearings, so they settle at once. */
    private double[] likelihoodWeights() {
        double[] weights = bearings.equalWeights();
        if (!noise.wanders()) {
            return weights;
        }
        Descent fit = PathSearch.best(bearings, weights);
        if (linked) {
            fit = PathSearch.linked(bearings, weights, surface, fit.path()).get(0);
        }
        for (int round = 1; round < LIKELIHOOD_ROUNDS; round++) {
            weights = estimate(weights, surface, fit).likelihoodWeights();
            fit = Descent.from(fit.path(), bearings, weights, surface);
        }
        return estimate(weights, surface, fit).likelihoodWeights();
    }

    private PathEstimate estimate(double[] weights, Surface within, Descent fit) {
        return new PathEstimate(bearings, weights, method, noise, within, fit);
    }

    private boolean isDetermined(PathEstimate estimate) {
        return estimate.freedom() >= (noise.hasSigma() ? 0 : 1);
    }

    /** A likelihood ratio, which holds even where the free path has no covariance. */
    private boolean contradicts(PathEstimate free, PathEstimate best) {
        if (!isDetermined(free)) {
            return false;
        }
        double rise = (best.cost() - free.cost()) / free.costUnit();
        double chance = noise.hasSigma()
                ? new ChiSquaredDistribution(best.links()).cumulativeProbability(rise)
                : new FDistribution(best.links(), free.freedom()).cumulativeProbability(rise / best.links());
        return chance > CONFIDENCE;
    }

    private static double gain(PathEstimate free, boolean parallax, RealMatrix covariance) {
        return free.inverseInformation()
                .filter(inverse -> parallax)
                .map(inverse -> Uncertainty.position(free.covariance(inverse)) / Uncertainty.position(covariance))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Solution refuse(Obstacle obstacle) {
        return obstacle.at(last.bearingDeg());
    }

    private double[] state(double[] path) {
        boolean moves = motion.moves();
        return new double[] {
            last.east() + path[0], last.north() + path[1], moves ? path[2] / span : 0, moves ? path[3] / span : 0
        };
    }

    private double[][] ofState(RealMatrix ofPath) {
        int size = motion.moves() ? 4 : 2;
        double[] scale = {1, 1, 1 / span, 1 / span};
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = (ofPath.getEntry(i, j) + ofPath.getEntry(j, i)) / 2 * (scale[i] * scale[j]);
            }
            // What a link fixes exactly can round to just under zero.
            covariance[i][i] = Math.max(0, covariance[i][i]);
        }
        return covariance;
    }
}
