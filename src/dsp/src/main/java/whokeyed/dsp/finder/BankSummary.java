package whokeyed.dsp.finder;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * Boils a {@link HypothesisBank} down to an {@link ErrorMixture}. Hypothesis k has the mean square error m about the best
 * single curve. It joins the core if m ≤ 4 (σ² + 1), the wide part if m ≤ (20°)², and otherwise counts as astray. The
 * core's share ε of wide calls joins the wide part too. Each part has the mean of its members' variances.
 */
final class BankSummary {
    private static final int CORE_VARIANCES = 4;
    private static final long WIDEST = 400 * Q32.ONE;
    private static final int WIDE_VARIANCES = 9;

    private final Q32 q;
    private final HypothesisBank bank;
    private long coreLimit;
    private long core;
    private long coreSquares;
    private long wide;
    private long wideSquares;

    BankSummary(Q32 q, HypothesisBank bank) {
        this.q = q;
        this.bank = bank;
    }

    void describe(CallEvidence call, Deviation curve, long siteVariance, ErrorMixture result) {
        result.direction = curve.direction(call.reading);
        sort(result.direction, curve.at(result.direction), CORE_VARIANCES * (siteVariance + Q32.ONE));
        ErrorBudget budget = bank.budget;
        long own = siteVariance + budget.scatter(call);
        long tails = Q32.part(core, budget.wideShare());
        long coreSquare = q.div(coreSquares, core);
        result.coreVariance = own + coreSquare;
        long excess = wideSquares + q.mul(tails, (WIDE_VARIANCES - 1) * own + coreSquare);
        result.wideVariance = Math.max(result.coreVariance, own + q.div(excess, wide + tails));
        result.variance = own + budget.doubtfulRadarVariance() + q.div(coreSquares + wideSquares, core + wide);

        result.wrong = budget.wrong.value();
        long heard = Q32.ONE - result.wrong;
        long forward = heard - Q32.part(heard, budget.reversedShare());
        result.core = Q32.part(core - tails, forward);
        result.wide = Q32.part(wide + tails, forward);
        result.reversed = Q32.part(core, heard - forward);
        result.astray = Q32.ONE - result.core - result.wide - result.reversed;
    }

    private void sort(int direction, int claimed, long limit) {
        coreLimit = limit;
        core = 0;
        coreSquares = 0;
        wide = 0;
        wideSquares = 0;
        for (DeviationFilter filter : bank.filters) {
            if (filter.weightQ52 > 0) {
                add(filter.weightQ52, filter.deviation.at(direction) - claimed, filter.variance(direction));
            }
        }
        for (OffsetGrid grid : bank.grids) {
            long variance = grid.offsetVariance + 2 * grid.harmonicVariance;
            for (int i = 0; i < grid.cells(); i++) {
                add(grid.weightQ52[i], Angles.ofDegreesQ32(grid.offset(i)) - claimed, variance);
            }
        }
    }

    private void add(long weightQ52, int error, long variance) {
        long weight = weightQ52 >> 20;
        long square = q.square(Angles.degreesQ32(error)) + variance;
        if (square <= coreLimit) {
            core += weight;
            coreSquares += Q32.part(square, weight);
        } else if (square <= WIDEST) {
            wide += weight;
            wideSquares += Q32.part(square, weight);
        }
    }
}
