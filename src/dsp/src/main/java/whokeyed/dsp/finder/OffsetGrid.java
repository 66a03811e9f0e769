package whokeyed.dsp.finder;

import java.util.Arrays;
import whokeyed.dsp.finder.CallEvidence.Residual;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * The hypotheses that have no filter yet: a cell for each mounting offset round the whole circle.
 *
 * <p>A cell is a {@link DeviationFilter} as it would start, and learns nothing but its weight. If target j is the
 * caller, its residual is N(Aᵢ, P_A + 2 P_harmonic + σ² + eⱼ). A target meets only the cells within reach of it, so the
 * whole circle costs about as much as two filters. A given offset leaves one cell.
 *
 * <p>P_A is the square of half the cells' spacing, or 0 for a given offset. A cell's density has the target's prior and
 * its drift's likelihood ratio as factors.
 */
final class OffsetGrid implements StateCursor.Persistent {
    /**
     * A kind of finder.
     *
     * @param share its prior probability
     * @param circle how many cells make a circle
     * @param harmonicDeg the sigma of each of B to E
     * @param siteDeg the site error that its cells assume
     */
    record Kind(double share, int circle, double harmonicDeg, double siteDeg) {}

    static final Kind STRAIGHT = new Kind(0.6, 144, 0.5, 1.5);
    static final Kind BENT = new Kind(0.4, 60, 3, 3);

    /** The prior: most finders are mounted with care, some by eye, and a few any way round. */
    private static final double[][] SHARE_AND_SIGMA_DEG = {{0.6, 2}, {0.3, 8}};

    private static final double ANY_WAY_ROUND = 0.1;

    private final Q32 q;

    private final int cells;
    private final int[] offset;
    private final long[] priorQ52;
    /** Where a finder may be after a knock: half as at the start, half anywhere. */
    private final long[] knockedQ52;

    private final long width;
    private final long spacing;

    /** The variances with which a cell's filter starts. */
    final long offsetVariance;

    final long harmonicVariance;
    /** By cell. There is always room for a whole circle, so that the state has one length. */
    final long[] weightQ52;
    /** Of the call that was last weighed, without the part of the untracked callers. */
    final long[] density;

    OffsetGrid(Q32 q, FinderSettings given, Kind kind) {
        int circle = kind.circle();
        this.q = q;

        cells = given.givesCallError() ? 0 : given.givesOffset() ? 1 : circle;
        offset = new int[cells];
        priorQ52 = new long[cells];
        knockedQ52 = new long[cells];
        weightQ52 = new long[circle];
        density = new long[cells];
        double spacingDeg = 360.0 / circle;
        spacing = Q32.of(spacingDeg);
        double siteSigmaDeg = given.givesSiteSigma() ? given.siteSigmaDeg() : kind.siteDeg();
        offsetVariance = given.givesOffset() ? 0 : Q32.of(spacingDeg * spacingDeg / 4);
        harmonicVariance = Q32.of(kind.harmonicDeg() * kind.harmonicDeg());
        width = offsetVariance + 2 * harmonicVariance + Q32.of(siteSigmaDeg * siteSigmaDeg);
        double[] shares = shares(cells);
        for (int i = 0; i < cells; i++) {
            offset[i] = Angles.ofDegrees(given.givesOffset() ? given.offsetDeg() : i * spacingDeg);
            priorQ52[i] = Math.round(kind.share() * shares[i] * 0x1p52);
            knockedQ52[i] = Math.round(kind.share() * (shares[i] + 1.0 / cells) * 0x1p51);
        }
        System.arraycopy(priorQ52, 0, weightQ52, 0, cells);
    }

    /** Each Gaussian of the prior is sampled at the cells, and scaled to its share. */
    private static double[] shares(int cells) {
        double[] shares = new double[cells];
        Arrays.fill(shares, ANY_WAY_ROUND / cells);
        for (double[] part : SHARE_AND_SIGMA_DEG) {
            double[] bell = new double[cells];
            double sum = 0;
            for (int i = 0; i < cells; i++) {
                double sigmas = Math.min(i, cells - i) * 360.0 / cells / part[1];
                bell[i] = StrictMath.exp(-sigmas * sigmas / 2);
                sum += bell[i];
            }
            for (int i = 0; i < cells; i++) {
                shares[i] += part[0] * bell[i] / sum;
            }
        }
        return shares;
    }

    int cells() {
        return cells;
    }

    long offset(int cell) {
        return Angles.degreesQ32(offset[cell]);
    }

    /** The cell nearest to an angle. */
    int cellOf(int angle) {
        return (int) ((Integer.toUnsignedLong(angle) * cells + (1L << 31)) >> 32) % cells;
    }

    /** The first of the heaviest cells. */
    int heaviest() {
        int best = 0;
        for (int i = 1; i < cells; i++) {
            best = weightQ52[i] > weightQ52[best] ? i : best;
        }
        return best;
    }

    /** Finds each cell's {@link #density}, and adds the cells' part to each target's unscaled probability. */
    void weigh(CallEvidence call) {
        Arrays.fill(density, 0);
        for (int j = 0; j < call.count && cells > 0; j++) {
            Residual target = call.residuals[j];
            long variance = width + target.noise;
            long prior = q.mul(target.prior, target.driftRatio);
            int nearest = cellOf(target.angle);
            long apart = Angles.degreesQ32(target.angle - offset[nearest]);
            long peak = q.mul(prior, Gaussian.density(q, q.square(apart), variance));
            add(target, nearest, peak);
            if (cells > 1) {
                long steepness = q.div(spacing, variance);
                int towards = apart < 0 ? cells - 1 : 1;
                addFlank(target, nearest, towards, cells / 2, peak, steepness, Math.abs(apart));
                addFlank(target, nearest, cells - towards, (cells - 1) / 2, peak, steepness, -Math.abs(apart));
            }
        }
    }

    /**
     * Walks down one side of a target's Gaussian. From cell to cell the density changes by a ratio, and that ratio by the
     * constant exp(−d² / S), so a cell costs two products and no exponential.
     *
     * @param steepness d / S, with d the spacing
     * @param ahead how far the target lies from the first cell, in the direction of the walk
     */
    private void addFlank(Residual target, int from, int stride, int count, long peak, long steepness, long ahead) {
        long ratio = Math.min(Q32.ONE, Elementary.exp(q.mul(steepness, ahead - spacing / 2)));
        long decay = Elementary.exp(-q.mul(steepness, spacing));
        long part = Q32.part(peak, ratio);
        int cell = from;
        for (int k = 0; k < count && part > 0; k++) {
            cell += cell + stride < cells ? stride : stride - cells;
            add(target, cell, part);
            ratio = Q32.part(ratio, decay);
            part = Q32.part(part, ratio);
        }
    }

    private void add(Residual target, int cell, long part) {
        density[cell] = q.add(density[cell], part);
        target.unscaled = q.add(target.unscaled, q.mul(part, weightQ52[cell], 52));
    }

    /** Adds the probability that the finder has just been knocked or replaced. */
    void allowForKnock(long probability) {
        for (int i = 0; i < cells; i++) {
            weightQ52[i] += q.mul(knockedQ52[i], probability);
        }
    }

    @Override
    public void walk(StateCursor cursor) {
        cursor.words(weightQ52, 0, HypothesisBank.CERTAIN_Q52);
    }
}
