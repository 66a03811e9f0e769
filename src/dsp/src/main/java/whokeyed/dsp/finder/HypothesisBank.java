package whokeyed.dsp.finder;

import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * A Gaussian-sum filter for the error that a whole call has: weighted hypotheses about the finder's {@link Deviation}.
 *
 * <p>Two {@link OffsetGrid}s cover the circle, one for a straight finder and one for a bent one. A cell that gains
 * weight is promoted to one of eight {@link DeviationFilter}s, which refines it. With fₖⱼ the density of the call under
 * hypothesis k and target j, prior included, and u that of an untracked caller ({@link CallerPrior}):
 *
 * <pre>
 * P(j) ∝ Σₖ wₖ fₖⱼ        P(none) ∝ u        wₖ ← wₖ (u + Σⱼ fₖⱼ)^λ
 * </pre>
 *
 * λ is the call's novelty ({@link RecentCalls}). After each call a little weight returns to the grids, for the finder
 * may have been knocked or replaced. Weights are Q52, since one of 10⁻⁹ can come to lead.
 *
 * <p>The filters are refined with min(1, 3λ). Then the weights are normalised, the grids gain λ times the hazard, cells
 * are promoted, and the weights are normalised again. A filter that gives way leaves its weight to the nearest bent
 * cell.
 */
final class HypothesisBank implements StateCursor.Persistent {
    static final long CERTAIN_Q52 = 1L << 52;

    private static final int FILTERS = 8;
    private static final long KNOCK_HAZARD = Q32.of(1e-3);
    private static final long LEAST_PROMOTED_Q52 = CERTAIN_Q52 / 100;
    private static final long LEAST_KEPT_Q52 = CERTAIN_Q52 >> 36;
    /** However rare untracked callers are said to be, one of them must not be able to veto a hypothesis. */
    private static final long LEAST_UNTRACKED = Q32.of(0.005);
    /** A repeat cannot show a hypothesis right, but it does refine one. There only a caller who hogs counts for less. */
    private static final int REFINING_NOVELTIES = 3;

    /** Keeps its reciprocal in range. */
    private static final long LEAST_TOTAL = Q32.ONE >> 14;

    private final Q32 q;
    private final OffsetGrid bent;

    final ErrorBudget budget;

    final CallerPrior callers;
    final OffsetGrid[] grids;
    final DeviationFilter[] filters = new DeviationFilter[FILTERS];

    HypothesisBank(Q32 q, FinderSettings given, RecentCalls recent) {
        this.q = q;
        budget = new ErrorBudget(q, given);
        callers = new CallerPrior(q, given, recent);
        bent = new OffsetGrid(q, given, OffsetGrid.BENT);
        grids = new OffsetGrid[] {new OffsetGrid(q, given, OffsetGrid.STRAIGHT), bent};
        for (int k = 0; k < FILTERS; k++) {
            filters[k] = new DeviationFilter(q, given, budget);
        }
        if (given.givesCallError()) {
            filters[0].start(Q32.of(given.offsetDeg()), 0, 0);
            filters[0].weightQ52 = CERTAIN_Q52;
        }
        promote();
    }

    /** Gives each target, and "none of them", its probability. There must be a target. */
    void weigh(CallEvidence call, long bearingVariance) {
        long untracked = callers.prepare(call, bearingVariance);
        long total = sum(call, untracked);
        call.none = q.div(untracked, total);
        call.perDensity = q.div(Q32.ONE, Math.max(LEAST_TOTAL, total));
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].probability = q.div(call.residuals[j].unscaled, total);
        }
    }

    /** Learns from a call that has ended. */
    void learn(CallEvidence call, long bearingVariance, long novelty) {
        long wrong = q.div(budget.wrong.value(), Q32.ONE - budget.wrong.value());
        long untracked = call.guided
                ? call.priorOfNone + wrong
                : Math.max(LEAST_UNTRACKED, callers.prepare(call, bearingVariance));
        long total = sum(call, untracked);
        long counted = Math.min(Q32.ONE, REFINING_NOVELTIES * novelty);
        long core = 0;
        long wide = 0;
        long reversed = 0;
        for (DeviationFilter filter : filters) {
            if (filter.weightQ52 > 0) {
                long likelihood = q.add(untracked, filter.density);
                long posterior = q.div(q.mul(likelihood, filter.weightQ52, 52), total);
                filter.learn(call, likelihood, posterior, counted);
                core += Q32.part(filter.core(), posterior);
                wide += Q32.part(filter.wide(), posterior);
                reversed += Q32.part(filter.reversed(), posterior);
                filter.weightQ52 = reweighed(filter.weightQ52, likelihood, total, novelty);
            }
        }
        for (OffsetGrid grid : grids) {
            for (int i = 0; i < grid.cells(); i++) {
                grid.weightQ52[i] = reweighed(grid.weightQ52[i], q.add(untracked, grid.density[i]), total, novelty);
            }
        }
        if (call.guided) {
            budget.wrong.observe(q.div(wrong, total), counted);
        } else {
            callers.learn(call, total);
        }
        budget.wide.observe(Q32.share(wide, core + wide), Q32.part(core + wide, counted));
        budget.reversed.observe(Q32.share(reversed, core + wide + reversed), Q32.part(core + wide + reversed, counted));
        budget.update();
        normalise();
        for (OffsetGrid grid : grids) {
            grid.allowForKnock(Q32.part(KNOCK_HAZARD, novelty));
        }
        promote();
        normalise();
    }

    /** Leaves Σₖ wₖ fₖⱼ as each target's unscaled probability, and returns their sum with u. */
    private long sum(CallEvidence call, long untracked) {
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].unscaled = 0;
            call.residuals[j].noise = budget.variance(call, call.residuals[j]);
        }
        for (DeviationFilter filter : filters) {
            if (filter.weightQ52 > 0) {
                filter.weigh(call);
            }
        }
        for (OffsetGrid grid : grids) {
            grid.weigh(call);
        }
        long total = untracked;
        for (int j = 0; j < call.count; j++) {
            total = q.add(total, call.residuals[j].unscaled);
        }
        return total;
    }

    /** Taken relative to the total, no weight can grow past 1. */
    private long reweighed(long weightQ52, long likelihood, long total, long novelty) {
        return q.mul(weightQ52, Elementary.exp(Q32.part(Elementary.log(likelihood) - Elementary.log(total), novelty)));
    }

    /** Gives the lightest filter to the heaviest cell, while that is twice as heavy. The filter's weight goes to a cell. */
    private void promote() {
        for (int round = 0; round < FILTERS; round++) {
            DeviationFilter lightest = filters[0];
            for (DeviationFilter filter : filters) {
                lightest = filter.weightQ52 < lightest.weightQ52 ? filter : lightest;
            }
            OffsetGrid grid = grids[0];
            grid = bent.weightQ52[bent.heaviest()] > grid.weightQ52[grid.heaviest()] ? bent : grid;
            int cell = grid.heaviest();
            long weightQ52 = grid.weightQ52[cell];
            if (grid.cells() == 0 || weightQ52 <= Math.max(LEAST_PROMOTED_Q52, 2 * lightest.weightQ52)) {
                return;
            }
            grid.weightQ52[cell] = 0;
            bent.weightQ52[bent.cellOf(Angles.ofDegreesQ32(lightest.deviation.offset()))] += lightest.weightQ52;
            lightest.start(grid.offset(cell), grid.offsetVariance, grid.harmonicVariance);
            lightest.weightQ52 = weightQ52;
        }
    }

    private void normalise() {
        long totalQ52 = 0;
        for (DeviationFilter filter : filters) {
            filter.weightQ52 = filter.weightQ52 < LEAST_KEPT_Q52 ? 0 : filter.weightQ52;
            totalQ52 += filter.weightQ52;
        }
        for (OffsetGrid grid : grids) {
            for (int i = 0; i < grid.cells(); i++) {
                totalQ52 += grid.weightQ52[i];
            }
        }
        long scale = q.div(CERTAIN_Q52, totalQ52);
        for (DeviationFilter filter : filters) {
            filter.weightQ52 = Math.min(CERTAIN_Q52, q.mul(filter.weightQ52, scale));
        }
        for (OffsetGrid grid : grids) {
            for (int i = 0; i < grid.cells(); i++) {
                grid.weightQ52[i] = Math.min(CERTAIN_Q52, q.mul(grid.weightQ52[i], scale));
            }
        }
    }

    @Override
    public void walk(StateCursor cursor) {
        callers.walk(cursor);
        budget.walk(cursor);
        for (DeviationFilter filter : filters) {
            filter.walk(cursor);
        }
        for (OffsetGrid grid : grids) {
            grid.walk(cursor);
        }
    }
}
