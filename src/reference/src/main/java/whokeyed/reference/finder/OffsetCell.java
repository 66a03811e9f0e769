package whokeyed.reference.finder;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;

/**
 * A mounting offset that has no filter yet, and learns nothing but its weight.
 *
 * @param prior its weight at the start
 * @param knocked its weight just after the finder has been knocked or replaced
 */
record OffsetCell(
        double offset,
        double offsetVariance,
        double harmonicVariance,
        double siteVariance,
        double prior,
        double knocked)
        implements Hypothesis {

    static List<OffsetCell> straight(GivenErrors given) {
        return grid(given, 0.6, 2.5, 0.5, 1.5);
    }

    static List<OffsetCell> bent(GivenErrors given) {
        return grid(given, 0.4, 6, 3, 3);
    }

    private static List<OffsetCell> grid(
            GivenErrors given, double share, double spacing, double harmonicSigma, double usualSiteSigma) {
        double harmonic = harmonicSigma * harmonicSigma;
        double site = Math.pow(given.hasSiteSigma() ? given.siteSigma() : usualSiteSigma, 2);
        if (given.hasOffset()) {
            return List.of(new OffsetCell(given.offset(), 0, harmonic, site, share, share));
        }
        List<Double> offsets = IntStream.range(0, (int) (360 / spacing))
                .mapToObj(i -> wrap(i * spacing))
                .toList();
        double anywhere = 1.0 / offsets.size();
        double careful =
                offsets.stream().mapToDouble(a -> Component.normal(a, 4)).sum();
        double byEye =
                offsets.stream().mapToDouble(a -> Component.normal(a, 64)).sum();
        return offsets.stream()
                .map(a -> {
                    double p = 0.6 * Component.normal(a, 4) / careful
                            + 0.3 * Component.normal(a, 64) / byEye
                            + 0.1 * anywhere;
                    return new OffsetCell(
                            a, spacing * spacing / 4, harmonic, site, share * p, share * (p + anywhere) / 2);
                })
                .toList();
    }

    @Override
    public ReferenceDeviation deviation() {
        return ReferenceDeviation.ofOffset(offset);
    }

    @Override
    public double variance(double direction) {
        return offsetVariance + 2 * harmonicVariance;
    }

    @Override
    public List<Component> components(
            ReferenceCallEvidence call, ToDoubleFunction<Residual> weight, ReferenceErrorBudget budget) {
        double shared = variance(call.reading()) + siteVariance;
        return call.residuals().stream()
                .map(target -> new Component(
                        target,
                        Component.Kind.MIDDLE,
                        weight.applyAsDouble(target) * target.driftRatio(),
                        target.angle() - offset,
                        shared + budget.variance(call, target)))
                .toList();
    }
}
