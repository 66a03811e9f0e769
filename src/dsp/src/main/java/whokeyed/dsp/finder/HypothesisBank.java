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
 * hypothesis k and target j, prior included, and u the share of untracked callers:
 *
 * <pre>
 * P(j) ∝ Σₖ wₖ fₖⱼ        P(none) ∝ u        wₖ ← wₖ (u + Σⱼ fₖⱼ)^λ
 * </pre>
 *
 * λ is the call's novelty ({@link RecentCalls}). After each call a little weight returns to the grids, for the finder
 * may have been knocked or replaced. Weights are Q52, since one of 10⁻⁹ can come to lead.
 */
final class HypothesisBank implements StateCursor.Persistent {
    static final long CERTAIN_Q52 = 1L << 52;

    private static final int FILTERS = 8;
    private static final long KNOCK_HAZARD = Q32.of(1e-3);
    private static final long LEAST_PROMOTED_Q52 = CERTAIN_Q52 / 100;
    private static final long LEAST_KEPT_Q52 = CERTAIN_Q52 >> 36;
    /** However rare untracked callers are said to be, one of them must not be able to veto a hypothesis. */
    private static final long LEAST_UNTRACKED = Q32.of(0.02);
    /** Only a caller who hogs the channel counts for less in a share. Ordinary repeats are what a share is made of. */
    private static final int SHARE_NOVELTIES = 4;

    private final Q32 q;
    private final OffsetGrid bent;

    final ErrorBudget budget;
    final OffsetGrid[] grids;
    final DeviationFilter[] filters = new DeviationFilter[FILTERS];

    HypothesisBank(Q32 q, FinderSettings given) {
        this.q = q;
        budget = new ErrorBudget(q, given);
        bent = new OffsetGrid(q, given, budget, 60, 3, 3);
        grids = new OffsetGrid[] {new OffsetGrid(q, given, budget, 144, 0.5, 1.5), bent};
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
    void weigh(CallEvidence call) {
        long total = sum(call, budget.untrackedShare());
        call.none = q.div(budget.untrackedShare(), total);
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].probability = q.div(call.residuals[j].probability, total);
        }
    }

    /** Learns from a call, whose probabilities it spoils. */
    void learn(CallEvidence call, long novelty) {
        long untracked = Math.max(LEAST_UNTRACKED, budget.untrackedShare());
        long total = sum(call, untracked);
        long core = 0;
        long wide = 0;
        long reversed = 0;
        for (DeviationFilter filter : filters) {
            if (filter.weightQ52 > 0) {
                long likelihood = q.add(untracked, filter.density);
                long posterior = q.div(q.mul(likelihood, filter.weightQ52, 52), total);
                filter.learn(call, likelihood, posterior, novelty);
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
        long counted = Math.min(Q32.ONE, SHARE_NOVELTIES * novelty);
        budget.untracked.observe(q.div(untracked, total), counted);
        budget.wide.observe(Q32.share(wide, core + wide), Q32.part(core + wide, counted));
        budget.reversed.observe(Q32.share(reversed, core + wide + reversed), Q32.part(core + wide + reversed, counted));
        budget.radar.update();
        budget.size.update();
        normalise();
        for (OffsetGrid grid : grids) {
            grid.allowForKnock(Q32.part(KNOCK_HAZARD, novelty));
        }
        promote();
        normalise();
    }

    /** Leaves Σₖ wₖ fₖⱼ as each target's probability, and returns their sum with u. */
    private long sum(CallEvidence call, long untracked) {
        for (int j = 0; j < call.count; j++) {
            call.residuals[j].probability = 0;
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
            total = q.add(total, call.residuals[j].probability);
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
        budget.walk(cursor);
        for (DeviationFilter filter : filters) {
            filter.walk(cursor);
        }
        for (OffsetGrid grid : grids) {
            grid.walk(cursor);
        }
    }
}
