package whokeyed.reference.crossing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.ReferenceSighting;
import whokeyed.reference.tracking.Region;

/**
 * Where the lines cross, by Stansfield's weighted least squares.
 *
 * @param place metres from the station's first position
 * @param major the greater semi-axis of the 95% ellipse
 * @param direction the bearing of that axis
 */
public record ReferenceFix(PlaneVector place, double major, double minor, double direction) {
    private static final double SIGMAS_95 = Math.sqrt(-2 * Math.log(0.05));
    private static final int ROUNDS = 3;
    private static final double LEAST_RANGE_M = 50;
    private static final double NEAREST_M = 100;
    private static final double FARTHEST_M = 200_000;
    private static final double LEAST_SHARE = 0.8;

    /** The fix from the likeliest cell of an integral, unless the cut is poor or the place ambiguous. */
    static Optional<ReferenceFix> of(UntrackedIntegral integral) {
        UntrackedIntegral.Term best =
                Collections.max(integral.terms(), Comparator.comparingDouble(UntrackedIntegral.Term::mass));
        if (best.agreeing().size() < 2) {
            return Optional.empty();
        }
        PlaneVector place = best.place();
        for (int round = 1; round < ROUNDS; round++) {
            place = refine(place, best.agreeing()).place;
        }
        ReferenceFix fix = refine(place, best.agreeing());
        double range = 0;
        for (BearingLine line : best.agreeing()) {
            range = Math.max(range, place.minus(line.origin()).length());
        }
        double reach = 2 * fix.major + range / 8;
        double near = integral.terms().stream()
                .filter(term -> term.place().minus(fix.place).length() < reach)
                .mapToDouble(UntrackedIntegral.Term::mass)
                .sum();
        boolean goodCut = 2 * fix.major <= range && range >= NEAREST_M && range <= FARTHEST_M;
        return goodCut && near >= LEAST_SHARE * integral.total() ? Optional.of(fix) : Optional.empty();
    }

    /** J = Σ n nᵀ / σ², and place ← place − J⁻¹ Σ n d / σ². */
    private static ReferenceFix refine(PlaneVector place, List<BearingLine> lines) {
        double ee = 0;
        double en = 0;
        double nn = 0;
        PlaneVector pull = PlaneVector.ZERO;
        for (BearingLine line : lines) {
            double range = Math.max(LEAST_RANGE_M, place.minus(line.origin()).length());
            double weight = 1 / (line.error().fixVariance() * Math.pow(Math.toRadians(range), 2));
            PlaneVector n = line.normal();
            ee += weight * n.east() * n.east();
            en += weight * n.east() * n.north();
            nn += weight * n.north() * n.north();
            pull = pull.plus(n.times(weight * line.across(place)));
        }
        var move = new PlaneVector(nn * pull.east() - en * pull.north(), ee * pull.north() - en * pull.east());
        double spread = Math.hypot((ee - nn) / 2, en);
        return new ReferenceFix(
                place.minus(move.times(1 / (ee * nn - en * en))),
                SIGMAS_95 / Math.sqrt((ee + nn) / 2 - spread),
                SIGMAS_95 / Math.sqrt((ee + nn) / 2 + spread),
                Math.toDegrees(Math.atan2(-2 * en, ee - nn)) / 2);
    }

    /** Its bearing from a place, whose sigma is at most 1 / 2.448 of a radian. */
    public ReferenceSighting sightFrom(PlaneVector observer) {
        PlaneVector offset = place.minus(observer);
        double across = new Region(place, direction, major, minor)
                .projection(offset.bearing() + 90)
                .getNorm();
        return new ReferenceSighting(
                offset.bearing(), Math.pow(Math.toDegrees(Math.min(1, across / offset.length()) / SIGMAS_95), 2));
    }
}
