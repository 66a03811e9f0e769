package whokeyed.dsp.finder;

import static whokeyed.dsp.finder.Deviation.TERMS;

import java.util.Arrays;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;

/**
 * A {@link HypothesisBank} summed up: one deviation curve, how well it is known, and whether bearings are corrected by it.
 *
 * <p>An answer is weighed over the whole bank from the first call. A bearing that is shown to people has to be one
 * number, so it is corrected only once the curve has settled: after four calls' worth of news, and while it is known to
 * 2.5° where the latest call came from. Otherwise the last correction stays.
 *
 * <p>The variance s² of a call's bearing, for {@link RecentCalls}, is its own plus the site error's.
 */
public final class Calibration implements StateCursor.Persistent {
    private static final long SETTLED_VARIANCE = Q32.of(2.5 * 2.5);
    private static final long SETTLED_NEWS = 4 * Q32.ONE;
    /** Filters whose offsets are this near the leader's are averaged with it. */
    private static final long NEAR_THE_LEADER = 10 * Q32.ONE;
    /** A hypothesis counts as 15° off at most, or a trace of weight at 180° would outweigh all the rest. */
    private static final long FARTHEST_SQUARE = 225 * Q32.ONE;
    /** Even a perfect finder sees a caller move a little between calls. */
    private static final long LEAST_SITE_VARIANCE = Q32.ONE;

    private final Q32 q;
    private final RecentCalls recent;
    private final HypothesisBank bank;
    private final BankSummary summary;
    private final Deviation estimate = new Deviation();
    private final Deviation applied = new Deviation();
    private long siteVariance;
    private long news;
    private boolean settled;

    Calibration(Q32 q, FinderSettings given, RecentCalls recent) {
        this.q = q;
        this.recent = recent;
        bank = new HypothesisBank(q, given, recent);
        summary = new BankSummary(q, bank);
        settled = given.givesCallError();
        applied.x[0] = given.givesOffset() ? Q32.of(given.offsetDeg()) : 0;
        estimate.set(applied);
        siteVariance = bank.filters[0].site.nodeVariance(SiteError.MIDDLE);
    }

    /** The best single curve. */
    public Deviation estimate() {
        return estimate;
    }

    /** The curve that is taken off each bearing. */
    public Deviation applied() {
        return applied;
    }

    public boolean isSettled() {
        return settled;
    }

    /** σ² of the error that a call shares, in Q32 square degrees. */
    public long siteVariance() {
        return siteVariance;
    }

    /** The share of callers that nothing tracks, in Q32. */
    public long untracked() {
        return bank.callers.untracked();
    }

    /** The mean square error of a curve in a direction, over all hypotheses, in Q32 square degrees. */
    public long variance(Deviation curve, int direction) {
        int claimed = curve.at(direction);
        long sum = 0;
        for (DeviationFilter filter : bank.filters) {
            sum += part(filter.weightQ52, filter.deviation.at(direction) - claimed, filter.variance(direction));
        }
        for (OffsetGrid grid : bank.grids) {
            sum += part(grid, claimed, grid.offsetVariance + 2 * grid.harmonicVariance);
        }
        return sum;
    }

    /** The same for the estimate's offset alone. */
    public long offsetVariance() {
        int claimed = Angles.ofDegreesQ32(estimate.offset());
        long sum = 0;
        for (DeviationFilter filter : bank.filters) {
            int offset = Angles.ofDegreesQ32(filter.deviation.offset());
            sum += part(filter.weightQ52, offset - claimed, Math.max(0, filter.offsetVariance()));
        }
        for (OffsetGrid grid : bank.grids) {
            sum += part(grid, claimed, grid.offsetVariance);
        }
        return sum;
    }

    /** Says where a call's reading puts the caller, and how surely. */
    public void describe(CallEvidence call, ErrorMixture result) {
        summary.describe(call, estimate, siteVariance, result);
    }

    /** Gives each target its prior, and returns the density of "none" on the call's bearing. */
    public long prior(CallEvidence call) {
        return bank.callers.prepare(call, bearingVariance(call));
    }

    /** Adds to a track's errors those that its tracker cannot see. */
    public void widen(Placement track, boolean onRadarAlone) {
        bank.budget.widen(track, onRadarAlone);
    }

    void learnCallers(CallEvidence call) {
        prior(call);
        bank.callers.learnAnswer(call);
    }

    void weigh(CallEvidence call) {
        bank.weigh(call, bearingVariance(call));
    }

    void learn(CallEvidence call) {
        long novelty = recent.novelty(call.bearing, bearingVariance(call));
        bank.learn(call, bearingVariance(call), novelty);
        news = Math.min(SETTLED_NEWS, news + novelty);
        average();
        boolean known = variance(estimate, estimate.direction(call.reading)) < SETTLED_VARIANCE;
        settled = known && (settled || news == SETTLED_NEWS);
        if (settled) {
            applied.set(estimate);
        }
    }

    private long bearingVariance(CallEvidence call) {
        return call.variance + Math.max(LEAST_SITE_VARIANCE, siteVariance);
    }

    private long part(OffsetGrid grid, int claimed, long variance) {
        long sum = 0;
        for (int i = 0; i < grid.cells(); i++) {
            sum += part(grid.weightQ52[i], Angles.ofDegreesQ32(grid.offset(i)) - claimed, variance);
        }
        return sum;
    }

    private long part(long weightQ52, int error, long variance) {
        return q.mul(Math.min(FARTHEST_SQUARE, q.square(Angles.degreesQ32(error)) + variance), weightQ52, 52);
    }

    /** The weighted mean of the heaviest filter and those near it. Site errors are averaged as logarithms. */
    private void average() {
        DeviationFilter leader = bank.filters[0];
        for (DeviationFilter filter : bank.filters) {
            leader = filter.weightQ52 > leader.weightQ52 ? filter : leader;
        }
        if (leader.weightQ52 == 0) {
            return;
        }
        long totalQ52 = 0;
        for (DeviationFilter filter : bank.filters) {
            totalQ52 += isNear(filter, leader) ? filter.weightQ52 : 0;
        }
        Arrays.fill(estimate.x, 0);
        estimate.x[0] = leader.deviation.offset();
        long leaderVariance = leader.site.nodeVariance(SiteError.MIDDLE);
        long logRatio = 0;
        for (DeviationFilter filter : bank.filters) {
            long share = isNear(filter, leader) ? q.div(filter.weightQ52, totalQ52) : 0;
            for (int i = 0; i < TERMS; i++) {
                estimate.x[i] += Q32.part(i == 0 ? apart(filter, leader) : filter.deviation.x[i], share);
            }
            long logVariance = Elementary.log(filter.site.nodeVariance(SiteError.MIDDLE));
            logRatio += Q32.part(logVariance - Elementary.log(leaderVariance), share);
        }
        estimate.limit();
        siteVariance = q.mul(leaderVariance, Elementary.exp(logRatio));
    }

    private static long apart(DeviationFilter filter, DeviationFilter leader) {
        return Deviation.wrap(filter.deviation.offset() - leader.deviation.offset());
    }

    private static boolean isNear(DeviationFilter filter, DeviationFilter leader) {
        return Math.abs(apart(filter, leader)) < NEAR_THE_LEADER;
    }

    @Override
    public void walk(StateCursor cursor) {
        bank.walk(cursor);
        estimate.walk(cursor);
        applied.walk(cursor);
        siteVariance = cursor.word(siteVariance, 0, 45 * 45 * Q32.ONE);
        news = cursor.word(news, 0, SETTLED_NEWS);
        settled = cursor.word(settled ? 1 : 0, 0, 1) == 1;
    }
}
