package whokeyed.reference.crossing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.reference.learning.Range;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Region;
import whokeyed.reference.tracking.TrackRegion;

/** The likelihood of some lines if nothing tracks the caller: an integral over the plane, along one of them. */
final class UntrackedIntegral {
    private static final int ANCHORS = 3;
    private static final int CELLS = 22;
    private static final double NEAREST_M = 64;
    private static final double MEDIAN_M = 6000;
    private static final double SECTOR = 22.5;
    private static final Range WIDTH = new Range(0.2, 0.7);

    /** One cell: its part of the integral, where the lines put the caller in it, and which of them agree there. */
    record Term(double mass, PlaneVector place, List<BearingLine> agreeing) {}

    private final List<Term> terms = new ArrayList<>();
    private double unanchored = 1;

    /** Takes the lines in order, each one's prior density of untracked callers, and where the traffic is. */
    UntrackedIntegral(List<BearingLine> lines, List<Double> densities, List<TrackRegion> traffic) {
        for (int first = 0; first < Math.min(ANCHORS, lines.size()); first++) {
            BearingLine anchor = lines.get(first);
            double w = WIDTH.clamp(2 * Math.toRadians(Math.sqrt(anchor.error().wideVariance())));
            double[] priors = rangePrior(anchor, traffic);
            for (int k = 0; k < CELLS; k++) {
                double range = rangeOf(k);
                var cell = new Region(
                        anchor.origin().plus(PlaneVector.polar(range, anchor.bearing())),
                        anchor.bearing(),
                        range / 5,
                        w * range);
                var posterior = new PlacePosterior();
                posterior.update(anchor, cell, true);
                lines.subList(first + 1, lines.size()).forEach(line -> posterior.update(line, cell, false));
                double prior = unanchored * densities.get(first) * priors[k] * w / Math.sqrt(2 * Math.PI);
                terms.add(new Term(prior * posterior.likelihood(), posterior.placeIn(cell), posterior.agreeing()));
            }
            unanchored *= anchor.error().astray() + anchor.error().reversed();
        }
        unanchored *= densities.get(0);
    }

    List<Term> terms() {
        return terms;
    }

    double total() {
        return unanchored + terms.stream().mapToDouble(Term::mass).sum();
    }

    private static double rangeOf(int cell) {
        return NEAREST_M * Math.pow(2, cell / 2.0);
    }

    private static double[] rangePrior(BearingLine anchor, List<TrackRegion> traffic) {
        List<Long> cells = traffic.stream()
                .map(vessel -> vessel.at(anchor.time()).centre())
                .filter(place ->
                        Math.abs(anchor.across(place)) < Math.tan(Math.toRadians(SECTOR)) * anchor.along(place))
                .map(place -> Math.round(2 * Math.log(anchor.along(place) / NEAREST_M) / Math.log(2)))
                .map(cell -> Math.max(0, Math.min(CELLS - 1, cell)))
                .toList();
        double kappa = Math.max(0.2, 5.0 / (5 + cells.size()));
        double wholeLaw =
                IntStream.range(0, CELLS).mapToDouble(UntrackedIntegral::law).sum();
        return IntStream.range(0, CELLS)
                .mapToDouble(k -> kappa * law(k) / wholeLaw
                        + (1 - kappa)
                                * cells.stream()
                                        .mapToDouble(cell -> Math.max(0, 2 - Math.abs(cell - k)) / 4.0)
                                        .average()
                                        .orElse(0))
                .toArray();
    }

    /** The log-logistic density of ln R, for a shape of 1. */
    private static double law(int cell) {
        double x = rangeOf(cell) / MEDIAN_M;
        return x / ((1 + x) * (1 + x));
    }
}
