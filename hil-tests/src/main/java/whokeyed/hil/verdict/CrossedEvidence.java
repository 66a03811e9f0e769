package whokeyed.hil.verdict;

import java.util.List;
import java.util.stream.DoubleStream;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Vessel;

/**
 * The likelihood of each caller, for the observer, from any finders. Given the radio's place x they are independent:
 *
 * <pre>
 * L(x) = Π (w + (1 − w) h(x))
 * </pre>
 *
 * where w is a finder's share of wrong calls, and h its likelihood over that of a uniform bearing. What is unknown of x
 * is common to all finders, so it is integrated once, outside the product.
 */
final class CrossedEvidence {
    /** The places along a vessel at which its radio is tried. */
    private static final int RADIO_PLACES = 7;

    /** The ranges along a line of bearing at which an untracked caller is tried. */
    private static final int RANGES = 300;

    private record Ray(
            HeardCall heard, CallLikelihood likelihood, BearingProfile profile, Position from, double wrong) {
        static Ray of(HeardCall heard) {
            CallLikelihood likelihood = new CallLikelihood(heard.finder().sensor(), heard.timesS());
            return new Ray(
                    heard,
                    likelihood,
                    new BearingProfile(heard, likelihood),
                    heard.antenna(),
                    heard.finder().impairments().wrongShare());
        }

        double logOf(Vessel vessel) {
            double log = likelihood.logOverShared(heard.residualsDeg(heard.pathDeg(vessel::radioAt), 0), 0);
            return CallLikelihood.logSum(Math.log(wrong), Math.log1p(-wrong) + log - profile.logMean);
        }

        double of(double eastM, double northM) {
            double bearingDeg = Math.toDegrees(Math.atan2(eastM - from.eastM(), northM - from.northM()));
            return wrong + (1 - wrong) * profile.at(bearingDeg);
        }
    }

    private final List<Ray> rays;
    private final FleetPlan fleet;

    CrossedEvidence(List<HeardCall> heard, FleetPlan fleet) {
        this.fleet = fleet;
        rays = heard.stream()
                .map(Ray::of)
                .filter(ray -> Double.isFinite(ray.profile.logMean))
                .toList();
    }

    /** Of each tracked vessel, and last of none. */
    double[] logLikelihoods(List<Vessel> tracked) {
        return DoubleStream.concat(
                        tracked.stream().mapToDouble(this::logOfTracked), DoubleStream.of(Math.log(ofUntracked())))
                .toArray();
    }

    private double logOfTracked(Vessel vessel) {
        Span forwardM = fleet.radioForwardM();
        int places = forwardM.width() > 0 ? RADIO_PLACES : 1;
        double log = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < places; i++) {
            Vessel tried =
                    new Vessel(0, vessel.motion(), forwardM.min() + forwardM.width() * (i + 0.5) / places, true, true);
            double all = -Math.log(places);
            for (int ray = 0; ray < rays.size() && Double.isFinite(all); ray++) {
                all += rays.get(ray).logOf(tried);
            }
            log = CallLikelihood.logSum(log, all);
        }
        return log;
    }

    /** Sums over which finder is the first that is right. Each term lies along that finder's line. */
    private double ofUntracked() {
        double sum = 0;
        double allWrong = 1;
        for (int i = 0; i < rays.size() && allWrong > 0; i++) {
            Ray first = rays.get(i);
            sum += allWrong * (1 - first.wrong) * along(first, rays.subList(i + 1, rays.size()));
            allWrong *= first.wrong;
        }
        return sum + allWrong;
    }

    private double along(Ray first, List<Ray> others) {
        UntrackedPrior prior = new UntrackedPrior(fleet);
        double stepM = (prior.reachM() + Math.hypot(first.from.eastM(), first.from.northM())) / RANGES;
        double sum = 0;
        for (double bearingDeg : first.profile.supportDeg()) {
            double sin = Math.sin(Math.toRadians(bearingDeg));
            double cos = Math.cos(Math.toRadians(bearingDeg));
            for (int i = 0; i < RANGES; i++) {
                double rangeM = (i + 0.5) * stepM;
                double eastM = first.from.eastM() + rangeM * sin;
                double northM = first.from.northM() + rangeM * cos;
                double term = first.profile.at(bearingDeg) * rangeM;
                for (int other = 0; other < others.size() && term > 0; other++) {
                    term *= others.get(other).of(eastM, northM);
                }
                sum += term > 0 ? term * prior.ofPlace(eastM, northM) : 0;
            }
        }
        return sum * stepM * Math.toRadians(first.profile.stepDeg());
    }
}
