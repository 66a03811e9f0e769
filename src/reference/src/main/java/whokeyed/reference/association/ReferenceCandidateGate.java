package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.finder.ReferenceDeviation;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceSighting;

/** Where each candidate was believed to be: at every bearing if it has come near the call, and else at its centre. */
final class ReferenceCandidateGate {
    /** Seconds after which a trusted bearing becomes the centre, however little it has moved. */
    private static final double CENTRE_LIFE = 2.097152;

    private static final double MOVED_SIGMAS = 4;
    private static final double GATE_SIGMAS = 6;

    /** A candidate at the time of the centre. */
    record Glimpse(ReferenceSighting sighting, double range) {}

    private final ReferenceViewpoint finder;
    private final boolean smoothRadar;
    private final ReferenceDeviation applied;
    private final CallBearings bearings;
    private final Map<ReferenceCandidate, Glimpse> atCentre = new LinkedHashMap<>();
    private final Map<ReferenceCandidate, List<ReferenceSighting>> inside = new LinkedHashMap<>();
    private @Nullable Bearing centre;
    private double sharedVariance;

    ReferenceCandidateGate(
            ReferenceViewpoint finder, boolean smoothRadar, ReferenceDeviation applied, CallBearings bearings) {
        this.applied = applied;
        this.finder = finder;
        this.smoothRadar = smoothRadar;
        this.bearings = bearings;
    }

    /** Every candidate, once there is a centre. */
    Map<ReferenceCandidate, Glimpse> atCentre() {
        return atCentre;
    }

    Collection<ReferenceCandidate> inside() {
        return inside.keySet();
    }

    /** The site error and the doubt about the deviation, at the centre. */
    double sharedVariance() {
        return sharedVariance;
    }

    boolean isNearCentre(double bearing, double square) {
        return centre != null && Math.pow(wrap(bearing - centre.degrees()), 2) < square;
    }

    /** Catches up with tracks that have begun or ended. */
    void follow(Collection<? extends ReferenceCandidate> candidates) {
        inside.keySet().retainAll(candidates);
        atCentre.keySet().retainAll(candidates);
        candidates.stream()
                .filter(candidate -> !atCentre.containsKey(candidate))
                .forEach(this::offer);
    }

    /** Meets the newest bearing. The first centre may be an older one, which has only now come to be trusted. */
    void meetNewest(double heading, Collection<? extends ReferenceCandidate> candidates) {
        int newest = bearings.size() - 1;
        inside.forEach((candidate, seen) ->
                seen.add(sight(candidate, bearings.get(newest).time())));
        Bearing trusted = IntStream.rangeClosed(centre == null ? bearings.firstRecent() : newest, newest)
                .filter(i -> bearings.weight(i) > 0)
                .mapToObj(bearings::get)
                .reduce((older, newer) -> newer)
                .orElse(null);
        if (trusted != null && recentres(trusted)) {
            centre = trusted;
            sharedVariance =
                    finder.model().siteVariance() + finder.model().variance(applied, trusted.degrees() - heading);
            candidates.forEach(this::offer);
        }
    }

    private boolean recentres(Bearing bearing) {
        return centre == null
                || bearing.time() - centre.time() > CENTRE_LIFE
                || Math.abs(wrap(bearing.degrees() - centre.degrees())) > MOVED_SIGMAS * Math.sqrt(bearing.variance());
    }

    /** One that enters is sighted back through the recent bearings, and held still through the older ones. */
    private void offer(ReferenceCandidate candidate) {
        if (centre == null) {
            return;
        }
        ReferenceSighting now = sight(candidate, centre.time());
        atCentre.put(candidate, new Glimpse(now, finder.range(candidate, centre.time())));
        double variance = centre.variance() + sharedVariance + now.variance();
        if (!inside.containsKey(candidate) && isNearCentre(now.bearing(), GATE_SIGMAS * GATE_SIGMAS * variance)) {
            int old = bearings.firstRecent();
            double oldTime = bearings.fit(0, old).meanTime();
            List<ReferenceSighting> seen = new ArrayList<>();
            for (int i = 0; i < bearings.size(); i++) {
                seen.add(sight(candidate, i < old ? oldTime : bearings.get(i).time()));
            }
            inside.put(candidate, seen);
        }
    }

    private ReferenceSighting sight(ReferenceCandidate candidate, double time) {
        return finder.sight(candidate, time, smoothRadar);
    }

    /** Some angles less the bearings of a candidate that is inside. */
    List<LineFit.Point> residuals(ReferenceCandidate candidate, int from, int to, IntToDoubleFunction angle) {
        List<ReferenceSighting> seen = Objects.requireNonNull(inside.get(candidate));
        return bearings.points(
                from, to, i -> angle.applyAsDouble(i) - seen.get(i).bearing());
    }

    /** The weighted mean variance of its track at those bearings. */
    double trackVariance(ReferenceCandidate candidate, int from, int to) {
        List<ReferenceSighting> seen = Objects.requireNonNull(inside.get(candidate));
        return IntStream.range(from, to)
                        .mapToDouble(i -> seen.get(i).variance() * bearings.weight(i))
                        .sum()
                / bearings.fit(from, to).weight();
    }

    void dropFirst(int count) {
        inside.values().forEach(seen -> seen.subList(0, count).clear());
    }
}
