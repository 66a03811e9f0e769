package whokeyed.dsp.finder;

import static whokeyed.dsp.finder.Deviation.TERMS;
import static whokeyed.dsp.finder.SiteError.MIDDLE;
import static whokeyed.dsp.finder.SiteError.NODES;

import java.util.Arrays;
import whokeyed.dsp.finder.CallEvidence.Residual;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

/**
 * One hypothesis about a finder: a Kalman filter on its {@link Deviation} x, with probabilistic data association.
 *
 * <p>If target j is the caller, the innovation νⱼ = residualⱼ − hⱼ·x comes from a mixture of five Gaussians. With the
 * symbols of {@link ErrorBudget}, and the three nodes σᵢ and weights wᵢ of {@link SiteError}:
 *
 * <pre>
 * core i      (1 − π)(1 − ε) wᵢ gⱼ     S = hPh + σᵢ² + eⱼ
 * wide        (1 − π) ε gⱼ             S = hPh + 9 (σ² + eⱼ)
 * reversed    π                        S = hPh + σ² + eⱼ, about 180°
 * </pre>
 *
 * hⱼ is h(θ) for the target's direction, and h for the call's, which is near enough for the variances. gⱼ is the
 * drift's likelihood ratio. With β the probability of each target and component, and λ the call's novelty:
 *
 * <pre>
 * x ← x + λ P Σ β hⱼ ν / S        P ← P + λ (Σ β (ν²/S² − 1/S) − (Σ β ν / S)²) Ph (Ph)ᵀ
 * </pre>
 *
 * <p>The call's direction is its reading less this filter's own δ. β is a share of the call's whole density, untracked
 * callers included.
 */
final class DeviationFilter implements StateCursor.Persistent {
    private static final int WIDE = NODES;
    private static final int REVERSED = NODES + 1;
    private static final int COMPONENTS = NODES + 2;
    private static final int WIDE_VARIANCES = 9;
    /** A mount creeps by 0.03° a call, which remembers some fifty calls. */
    private static final long OFFSET_DRIFT = Q32.of(1e-3);
    /** Harmonics return to their prior over 2¹⁵ calls, so those of a direction that nobody calls from stay bounded. */
    private static final int REVERSION_BITS = 15;
    /** Doubt about the caller may widen P, but not once hPh exceeds the harmonics' prior by this. */
    private static final long VAGUEST_OFFSET = 10 * Q32.ONE;

    private static final long LARGEST_COVARIANCE = 4096 * Q32.ONE;

    private final Q32 q;
    private final ErrorBudget budget;
    private final long offsetDrift;
    private final long[] covariance = new long[TERMS * TERMS];
    private long harmonicPrior;

    // These describe the call that was last weighed.
    private final long[] h = new long[TERMS];
    private final long[] ph = new long[TERMS];
    private final long[] componentPrior = new long[COMPONENTS];
    private final long[] siteVariance = new long[COMPONENTS];
    private final long[] componentPosterior = new long[COMPONENTS];
    /** Σ β hⱼ ν / S */
    private final long[] pull = new long[TERMS];

    private long hph;

    final Deviation deviation = new Deviation();
    final SiteError site;
    /** The probability of this hypothesis. It is 0 while the filter is not in use. */
    long weightQ52;
    /** The density of the call that was last weighed, without the part of the untracked callers. */
    long density;

    DeviationFilter(Q32 q, FinderSettings settings, ErrorBudget budget) {
        this.q = q;
        this.budget = budget;
        site = new SiteError(q, settings);
        offsetDrift = settings.givesOffset() ? 0 : OFFSET_DRIFT;
    }

    /** Starts afresh at an offset, with the variances of that and of each harmonic. */
    void start(long offset, long offsetVariance, long harmonicVariance) {
        Arrays.fill(deviation.x, 0);
        Arrays.fill(covariance, 0);
        deviation.x[0] = offset;
        harmonicPrior = harmonicVariance;
        for (int i = 0; i < TERMS; i++) {
            covariance[i * TERMS + i] = i == 0 ? offsetVariance : harmonicVariance;
        }
        site.restart();
    }

    long offsetVariance() {
        return covariance[0];
    }

    /** hPh: the variance of δ in a direction. It leaves h and Ph for that direction. */
    long variance(int direction) {
        Deviation.basis(direction, h);
        for (int i = 0; i < TERMS; i++) {
            ph[i] = Deviation.dot(covariance, i * TERMS, h);
        }
        return Math.max(0, Deviation.dot(ph, 0, h));
    }

    /** Finds the call's {@link #density}, and adds this hypothesis's part to each target's unscaled probability. */
    void weigh(CallEvidence call) {
        predict(call);
        density = 0;
        for (int j = 0; j < call.count; j++) {
            Residual target = call.residuals[j];
            long noise = target.noise;
            int forward = forwardInnovation(target);
            if (isOutOfReach(forward, noise)) {
                continue;
            }
            long sum = 0;
            for (int c = 0; c < COMPONENTS; c++) {
                sum = q.add(sum, density(target, c, innovation(forward, c), innovationVariance(c, noise)));
            }
            density = q.add(density, sum);
            target.unscaled = q.add(target.unscaled, q.mul(sum, weightQ52, 52));
        }
    }

    /**
     * Learns from the call that was last weighed.
     *
     * @param likelihood its density with the untracked callers' part
     * @param posterior the probability of this hypothesis, given the call
     */
    void learn(CallEvidence call, long likelihood, long posterior, long novelty) {
        predict(call);
        Arrays.fill(componentPosterior, 0);
        Arrays.fill(pull, 0);
        long spread = 0;
        for (int j = 0; j < call.count; j++) {
            Residual target = call.residuals[j];
            long noise = target.noise;
            int forward = forwardInnovation(target);
            if (isOutOfReach(forward, noise)) {
                continue;
            }
            for (int c = 0; c < COMPONENTS; c++) {
                long innovation = innovation(forward, c);
                long variance = innovationVariance(c, noise);
                long beta = q.div(density(target, c, innovation, variance), likelihood);
                if (beta > 0) {
                    long gain = q.div(innovation, variance);
                    long sigmasSquared = q.mul(gain, innovation);
                    componentPosterior[c] += beta;
                    for (int i = 0; i < TERMS; i++) {
                        pull[i] += Q32.part(q.mul(beta, gain), target.basis[i]);
                    }
                    spread += q.div(q.mul(beta, sigmasSquared - Q32.ONE), variance);
                    long counted = c < NODES ? Q32.part(Q32.part(beta, posterior), novelty) : 0;
                    budget.observe(call, target, counted, variance, sigmasSquared);
                }
            }
        }
        long widening = spread - q.square(pull[0]);
        boolean vague = hph > VAGUEST_OFFSET + 2 * harmonicPrior;
        correct(Q32.part(vague ? Math.min(0, widening) : widening, novelty), novelty);
        age(novelty);
        // What no core explains says nothing of σ, and leaves its nodes their weights.
        long unexplained = (Q32.ONE - core()) / 6;
        site.update(componentPosterior[0] + unexplained, componentPosterior[NODES - 1] + unexplained, novelty);
    }

    /** The probabilities that the call last learned from had a tracked caller and an error of each kind. */
    long core() {
        return componentPosterior[0] + componentPosterior[MIDDLE] + componentPosterior[NODES - 1];
    }

    long wide() {
        return componentPosterior[WIDE];
    }

    long reversed() {
        return componentPosterior[REVERSED];
    }

    private void predict(CallEvidence call) {
        hph = variance(deviation.direction(call.reading));
        componentPrior[REVERSED] = budget.reversedShare();
        long forward = Q32.ONE - componentPrior[REVERSED];
        componentPrior[WIDE] = Q32.part(forward, budget.wideShare());
        for (int node = 0; node < NODES; node++) {
            componentPrior[node] = Q32.part(forward - componentPrior[WIDE], site.nodeWeight(node));
            siteVariance[node] = site.nodeVariance(node);
        }
        siteVariance[WIDE] = siteVariance[MIDDLE];
        siteVariance[REVERSED] = siteVariance[MIDDLE];
    }

    private int forwardInnovation(Residual target) {
        return target.angle - Angles.ofDegreesQ32(Deviation.dot(deviation.x, 0, target.basis));
    }

    /** Whether every component's density is 0. That is so for most targets, and is found with one square. */
    private boolean isOutOfReach(int forward, long noise) {
        long widest = Math.max(innovationVariance(WIDE, noise), innovationVariance(NODES - 1, noise));
        return q.square(Angles.degreesQ32(forward << 1 >> 1)) / Gaussian.REACH_SQUARED >= widest;
    }

    private static long innovation(int forward, int component) {
        return Angles.degreesQ32(forward + (component == REVERSED ? Angles.HALF_TURN : 0));
    }

    private long innovationVariance(int component, long noise) {
        return hph + (component == WIDE ? WIDE_VARIANCES : 1) * (siteVariance[component] + noise);
    }

    private long density(Residual target, int component, long innovation, long variance) {
        if (componentPrior[component] == 0) {
            return 0;
        }
        long density = q.mul(Gaussian.density(q, q.square(innovation), variance), componentPrior[component]);
        return q.mul(component == REVERSED ? density : q.mul(density, target.driftRatio), target.prior);
    }

    private void correct(long widening, long novelty) {
        for (int i = 0; i < TERMS; i++) {
            for (int j = 0; j < TERMS; j++) {
                deviation.x[i] += Q32.part(q.mul(covariance[i * TERMS + j], pull[j]), novelty);
                long entry = covariance[i * TERMS + j] + q.mul(q.mul(ph[i], ph[j]), widening);
                covariance[i * TERMS + j] = Q32.clamp(entry, -LARGEST_COVARIANCE, LARGEST_COVARIANCE);
            }
        }
        deviation.limit();
    }

    /** With κ = λ/2¹⁵: harmonics shrink by κ, P moves 2κ of the way to their prior, and A gains λ times its drift. */
    private void age(long novelty) {
        for (int i = 0; i < TERMS; i++) {
            deviation.x[i] -= i == 0 ? 0 : q.mul(deviation.x[i], novelty, 32 + REVERSION_BITS);
            for (int j = 0; j < TERMS; j++) {
                long prior = i == j && i > 0 ? harmonicPrior : 0;
                covariance[i * TERMS + j] += q.mul(prior - covariance[i * TERMS + j], novelty, 31 + REVERSION_BITS);
            }
        }
        covariance[0] += Q32.part(offsetDrift, novelty);
    }

    @Override
    public void walk(StateCursor cursor) {
        weightQ52 = cursor.word(weightQ52, 0, HypothesisBank.CERTAIN_Q52);
        harmonicPrior = cursor.word(harmonicPrior, 0, LARGEST_COVARIANCE);
        deviation.walk(cursor);
        cursor.words(covariance, -LARGEST_COVARIANCE, LARGEST_COVARIANCE);
        site.walk(cursor);
    }
}
