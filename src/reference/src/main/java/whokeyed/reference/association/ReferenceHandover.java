package whokeyed.reference.association;

import static whokeyed.reference.tracking.PlaneVector.wrap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.tracking.ReferenceCandidate;

/** Tests the recent bearings of a call for a change point: the step that fits them best, if no target explains it. */
record ReferenceHandover(ReferenceFinderModel finder, CallBearings bearings, ReferenceCandidateGate gate) {
    private static final double FEWEST_TRUSTED = 4.25;
    private static final double LEAST_STEP_VARIANCE = 0.1;
    private static final double STEP_SIGMAS_SQUARED = 25;
    private static final double NEAR_SIGMAS_SQUARED = 16;

    /** A passing vessel also moves its bearing, so a step must fit better than a line by this much χ². */
    private static final double LEAD_OVER_LINE = 4;

    private record Step(int index, LineFit before, LineFit after) {
        double misfit() {
            return before.weight() * before.scatter() + after.weight() * after.scatter();
        }
    }

    /** The index of the first bearing of a second caller, or 0 when there is only one. */
    int find() {
        int first = bearings.firstRecent();
        int end = bearings.size();
        List<LineFit.Point> oldestFirst =
                LineFit.unwrap(bearings.points(first, end, i -> bearings.get(i).degrees()));
        // The second caller's angles are unwrapped from the newest back, so that the first's have no say in them.
        List<LineFit.Point> reversed = new ArrayList<>(oldestFirst);
        Collections.reverse(reversed);
        List<LineFit.Point> newestFirst = LineFit.unwrap(reversed);
        return IntStream.range(first + 1, end)
                .filter(k -> bearings.weight(k) > 0
                        && Math.min(bearings.trusted(first, k), bearings.trusted(k, end)) > FEWEST_TRUSTED)
                .mapToObj(k -> new Step(
                        k,
                        LineFit.ofUnwrapped(oldestFirst.subList(0, k - first)),
                        LineFit.ofUnwrapped(newestFirst.subList(0, end - k))))
                .min(Comparator.comparingDouble(Step::misfit))
                .filter(step -> isSignificant(step, first, end))
                .map(Step::index)
                .filter(k -> gate.inside().stream().noneMatch(target -> explains(target, first, k, end)))
                .orElse(0);
    }

    private boolean isSignificant(Step step, int first, int end) {
        double chi = Math.max(1, step.misfit() / (bearings.trusted(first, end) - 2));
        double sides = meanVariance(first, step.index()) + meanVariance(step.index(), end);
        double height = wrap(step.after().mean() - step.before().mean());
        LineFit whole = bearings.fit(first, end);
        return height * height > STEP_SIGMAS_SQUARED * (chi * sides + allowance() + LEAST_STEP_VARIANCE)
                && whole.weight() * whole.aboutLine() - step.misfit() > LEAD_OVER_LINE * chi;
    }

    /** Whether a target's residuals are small on each side of a step, and have no step of their own. */
    private boolean explains(ReferenceCandidate target, int first, int step, int end) {
        double height = residual(target, step, end) - residual(target, first, step);
        double variance = meanVariance(first, step) + meanVariance(step, end) + allowance();
        return isNear(target, first, step)
                && isNear(target, step, end)
                && height * height < NEAR_SIGMAS_SQUARED * variance;
    }

    private boolean isNear(ReferenceCandidate target, int from, int to) {
        double variance = meanVariance(from, to) + gate.sharedVariance() + gate.trackVariance(target, from, to);
        return Math.pow(residual(target, from, to), 2) < NEAR_SIGMAS_SQUARED * variance;
    }

    private double residual(ReferenceCandidate target, int from, int to) {
        return wrap(
                LineFit.of(gate.residuals(target, from, to, i -> bearings.get(i).degrees()))
                        .mean());
    }

    private double meanVariance(int from, int to) {
        double inflation = Math.max(1, finder.wander()) * finder.noise().inflation(bearings.trusted(from, to));
        return inflation / bearings.fit(from, to).weight();
    }

    /** The variance of a step that the finder may make by itself. */
    private double allowance() {
        return finder.siteVariance() / (finder.isGaussian() ? 4 : 1)
                + Math.pow(finder.noise().suspectedStep(), 2) / 16;
    }
}
