package whokeyed.reference.finder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import whokeyed.reference.finder.Component.Kind;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;

/** A Kalman filter on the deviation's five terms, with probabilistic data association. */
final class ReferenceDeviationFilter implements Hypothesis {
    private static final double WIDE_VARIANCES = 9;
    private static final double OFFSET_DRIFT = 1e-3;
    private static final double REVERSION = 0x1p-15;
    private static final double VAGUEST_OFFSET = 10;

    private final double harmonicPrior;
    private final double offsetDrift;
    private final ReferenceSiteError site;
    private ReferenceDeviation deviation;
    private RealMatrix p;

    ReferenceDeviationFilter(GivenErrors given, double offset, double offsetVariance, double harmonicVariance) {
        harmonicPrior = harmonicVariance;
        offsetDrift = given.hasOffset() ? 0 : OFFSET_DRIFT;
        site = new ReferenceSiteError(given);
        deviation = ReferenceDeviation.ofOffset(offset);
        p = diagonal(offsetVariance, harmonicVariance);
    }

    private static RealMatrix diagonal(double offset, double harmonic) {
        return MatrixUtils.createRealDiagonalMatrix(new double[] {offset, harmonic, harmonic, harmonic, harmonic});
    }

    @Override
    public ReferenceDeviation deviation() {
        return deviation;
    }

    @Override
    public double variance(double direction) {
        RealVector h = ReferenceDeviation.basis(direction);
        return h.dotProduct(p.operate(h));
    }

    double siteVariance() {
        return site.variance(0);
    }

    @Override
    public List<Component> components(
            ReferenceCallEvidence call, ToDoubleFunction<Residual> prior, ReferenceErrorBudget budget) {
        double hph = variance(deviation.direction(call.reading()));
        List<Component> all = new ArrayList<>();
        for (Residual target : call.residuals()) {
            double nu = target.angle() - deviation.at(call.directionOf(target));
            double e = budget.variance(call, target);
            double forward = prior.applyAsDouble(target) * target.driftRatio() * (1 - budget.reversedShare());
            double core = forward * (1 - budget.wideShare());
            double reversed = prior.applyAsDouble(target) * budget.reversedShare();
            all.add(new Component(target, Kind.LOW, core / 6, nu, hph + site.variance(-1) + e));
            all.add(new Component(target, Kind.MIDDLE, core * 2 / 3, nu, hph + siteVariance() + e));
            all.add(new Component(target, Kind.HIGH, core / 6, nu, hph + site.variance(1) + e));
            all.add(new Component(target, Kind.WIDE, forward - core, nu, hph + WIDE_VARIANCES * (siteVariance() + e)));
            all.add(new Component(target, Kind.REVERSED, reversed, nu + 180, hph + siteVariance() + e));
        }
        return all;
    }

    /** Learns from a call whose components, with the untracked callers, have this likelihood. */
    void learn(ReferenceCallEvidence call, List<Component> components, double likelihood, double novelty) {
        RealVector score = new ArrayRealVector(5);
        double curvature = 0;
        for (Component c : components) {
            double beta = c.density() / likelihood;
            RealVector h = ReferenceDeviation.basis(call.directionOf(c.target()));
            score = score.add(h.mapMultiply(beta * c.innovation() / c.variance()));
            curvature += beta * (c.sigmasSquared() - 1) / c.variance();
        }
        curvature -= Math.pow(score.getEntry(0), 2);
        double direction = deviation.direction(call.reading());
        if (variance(direction) > VAGUEST_OFFSET + 2 * harmonicPrior) {
            curvature = Math.min(0, curvature);
        }
        RealVector ph = p.operate(ReferenceDeviation.basis(direction));
        deviation = new ReferenceDeviation(deviation.x().add(p.operate(score).mapMultiply(novelty)));
        p = p.add(ph.outerProduct(ph).scalarMultiply(novelty * curvature));
        age(novelty);

        double unexplained = 1 - density(components, Kind::isCore) / likelihood;
        site.update(
                density(components, Kind.LOW::equals) / likelihood + unexplained / 6,
                density(components, Kind.HIGH::equals) / likelihood + unexplained / 6,
                novelty);
    }

    private static double density(List<Component> components, Predicate<Kind> kinds) {
        return components.stream()
                .filter(c -> kinds.test(c.kind()))
                .mapToDouble(Component::density)
                .sum();
    }

    /** The offset is a random walk, and the harmonics revert to their prior. */
    private void age(double novelty) {
        double kappa = novelty * REVERSION;
        deviation = new ReferenceDeviation(diagonal(1, 1 - kappa).operate(deviation.x()));
        p = p.scalarMultiply(1 - 2 * kappa).add(diagonal(novelty * offsetDrift, 2 * kappa * harmonicPrior));
    }
}
