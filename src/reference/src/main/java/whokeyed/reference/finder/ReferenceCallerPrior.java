package whokeyed.reference.finder;

import java.util.List;
import whokeyed.reference.learning.Range;
import whokeyed.reference.learning.ReferenceProportion;

/** Who is likely to call: a recent caller again, any target, or an untracked one from anywhere or from the usual side. */
public final class ReferenceCallerPrior {
    /**
     * What a target has done of late.
     *
     * @param recentShare its part in the latest calls
     * @param priorWeight how many times likelier a selective call has made it
     */
    public record History(double recentShare, double priorWeight) {
        /** Its part in the latest calls, once it has made another with a probability. */
        public double nextRecentShare(double probability) {
            return recentShare + ReferenceRecentCalls.LATEST_SHARE * (probability - recentShare);
        }
    }

    /**
     * The prior for one call. The last three are densities at its bearing, of each kind of untracked caller.
     *
     * @param each what every target has as a fresh caller
     * @param repeats the share of calls that come from a recent caller
     * @param scale what brings the targets' priors, once weighted, back to their sum
     */
    public record Terms(double each, double repeats, double scale, double anywhere, double inSector, double again) {
        public double of(History target) {
            return scale * target.priorWeight() * unweighted(target);
        }

        private double unweighted(History target) {
            return each + repeats * target.recentShare();
        }

        public double none() {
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

    Terms terms(double bearing, double bearingVariance, List<History> targets) {
        double u = untracked();
        double rho = given.hasUntracked() ? 0 : repeating.value();
        double tau = given.hasUntracked() ? 0 : sameSide.value();
        double known = recent.untrackedShare()
                + targets.stream().mapToDouble(History::recentShare).sum();
        double fresh = 1 - rho * Math.min(1, known);
        double each = fresh * (1 - u) / targets.size();
        double plain = 0;
        double weighted = 0;
        for (History target : targets) {
            plain += each + rho * target.recentShare();
            weighted += (each + rho * target.recentShare()) * target.priorWeight();
        }
        return new Terms(
                each,
                rho,
                plain / weighted,
                fresh * u * (1 - tau),
                fresh * u * tau * recent.sectorDensity(bearing),
                rho * recent.repeatDensity(bearing, bearingVariance));
    }

    /** Learns from a call, given the probability of each target and that of the untracked callers. */
    void learn(Terms terms, List<History> targets, List<Double> probabilities, double untrackedProbability) {
        double evidence = untrackedProbability / terms.none();
        double repeated = evidence * terms.again();
        for (int j = 0; j < targets.size(); j++) {
            repeated += probabilities.get(j) * (1 - terms.each() / terms.unweighted(targets.get(j)));
        }
        double none = evidence * (terms.anywhere() + terms.inSector());
        repeating.observe(repeated, 1);
        untracked.observe(none / (1 - repeated), 1 - repeated);
        sameSide.observe(terms.inSector() / (terms.anywhere() + terms.inSector()), none);
    }
}
