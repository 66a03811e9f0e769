package whokeyed.reference.finder;

import java.util.Map;
import whokeyed.reference.finder.ReferenceCallEvidence.Residual;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceProportion;

/** Who is likely to call: a recent caller again, any target, or an untracked one from anywhere or from the usual side. */
final class ReferenceCallerPrior {
    /**
     * The prior for one call. The last three are densities at its bearing, of each kind of untracked caller.
     *
     * @param each what every target has as a fresh caller
     * @param repeats the share of calls that come from a recent caller
     */
    record Terms(double each, double repeats, double anywhere, double inSector, double again) {
        double of(Residual target) {
            return each + repeats * target.recentShare();
        }

        double none() {
            return anywhere + inSector + again;
        }
    }

    private final GivenErrors given;
    private final ReferenceRecentCalls recent;
    private final ReferenceProportion untracked =
            new ReferenceProportion(0.15, new Range(25, 400), new Range(0.01, 0.9));
    private final ReferenceProportion repeating =
            new ReferenceProportion(0.05, new Range(10, 100), new Range(0.01, 0.9));
    private final ReferenceProportion sameSide = new ReferenceProportion(0.7, new Range(6, 100), new Range(0.05, 0.95));

    ReferenceCallerPrior(GivenErrors given, ReferenceRecentCalls recent) {
        this.given = given;
        this.recent = recent;
    }

    double untracked() {
        return given.hasUntracked() ? given.untracked() : untracked.value();
    }

    Terms terms(ReferenceCallEvidence call, double bearingVariance) {
        double u = untracked();
        double rho = given.hasUntracked() ? 0 : repeating.value();
        double tau = given.hasUntracked() ? 0 : sameSide.value();
        double known = recent.untrackedShare()
                + call.residuals().stream().mapToDouble(Residual::recentShare).sum();
        double fresh = 1 - rho * Math.min(1, known);
        return new Terms(
                fresh * (1 - u) / call.residuals().size(),
                rho,
                fresh * u * (1 - tau),
                fresh * u * tau * recent.sectorDensity(call.bearing()),
                rho * recent.repeatDensity(call.bearing(), bearingVariance));
    }

    /** Learns from a call of this total density, of which each target has a part. */
    void learn(Terms terms, Map<Residual, Double> densities, double total) {
        double repeated = terms.again();
        for (var entry : densities.entrySet()) {
            repeated += entry.getValue() * (1 - terms.each() / terms.of(entry.getKey()));
        }
        double none = terms.anywhere() + terms.inSector();
        repeating.observe(repeated / total, 1);
        untracked.observe(none / (total - repeated), 1 - repeated / total);
        sameSide.observe(terms.inSector() / none, none / total);
    }
}
