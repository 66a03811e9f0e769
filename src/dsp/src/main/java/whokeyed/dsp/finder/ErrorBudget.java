package whokeyed.dsp.finder;

import whokeyed.dsp.learning.Proportion;
import whokeyed.dsp.learning.StateCursor;
import whokeyed.dsp.learning.VarianceComponent;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;

/**
 * What every hypothesis of a {@link HypothesisBank} takes to be true of calls and targets. Besides the site error, the
 * residual to target j has the variance
 *
 * <pre>
 * eⱼ = v + (c − 1) v′ + T trackⱼ + R² [on radar alone] + L² (180 / π rangeⱼ)²
 * </pre>
 *
 * v is what the call's own scatter leaves. The part v′ of it that is due to correlation is right for
 * autoregressive noise, and c corrects it for a finder that holds or averages its bearings. T corrects the variance that
 * a tracker claims. R is the part of a radar's error that lasts from scan to scan, which its
 * tracker cannot see. L is how far a vessel's antenna lies from its plotted place. A site error that the user gives is
 * Gaussian and has all this in it, so then c and T are 1, and there are no R, L, wide errors or reversed calls.
 *
 * <p>All are learned from the filters, each by its posterior probability and the λ that refines it. c, T, R² and L² are
 * {@link VarianceComponent}s of the core innovations. ε sees the wide share of the forward components, and π the
 * reversed share of all.
 */
final class ErrorBudget implements StateCursor.Persistent {
    /** The most that a vessel's size may add: (30°)². */
    private static final long LARGEST_SIZE_VARIANCE = 900 * Q32.ONE;

    private final Q32 q;
    private final boolean gaussian;

    /** ε: the share of calls whose error is three times as wide. */
    final Proportion wide = new Proportion(0.04, 8, 400, 0.003, 0.4);
    /** π: the share of calls that the finder takes for their reciprocal. */
    final Proportion reversed = new Proportion(0.01, 10, 400, 0.002, 0.3);

    /** α: the share of calls on which other finders show this one to be wrong, or to hear another transmitter. */
    final Proportion wrong = new Proportion(0.03, 20, 400, 0.005, 0.5);

    private final VarianceComponent correlation;
    private final VarianceComponent track;
    private final VarianceComponent radar;
    private final VarianceComponent size;

    ErrorBudget(Q32 q, FinderSettings given) {
        this.q = q;
        gaussian = given.givesSiteSigma();
        correlation = new VarianceComponent(q, 1, 0.5, 1.2, 100);
        track = new VarianceComponent(q, 1, 0.3, 3, 100);
        radar = new VarianceComponent(q, 0.5, 0.1, 10, 100);
        size = new VarianceComponent(q, 4, 0.5, 100, 100);
    }

    long wideShare() {
        return gaussian ? 0 : wide.value();
    }

    long reversedShare() {
        return gaussian ? 0 : reversed.value();
    }

    /** eⱼ */
    long variance(CallEvidence call, CallEvidence.Residual target) {
        return scatter(call) + trackVariance(target) + radarVariance(target) + sizeVariance(target);
    }

    /** v + (c − 1) v′ */
    long scatter(CallEvidence call) {
        return call.variance - call.correlatedVariance + correlatedVariance(call);
    }

    /** Half of R². Calls of tracked vessels barely tell R from the site error, and a fix has no radar to blame. */
    long doubtfulRadarVariance() {
        return gaussian ? 0 : radar.variance() / 2;
    }

    /** Brings a track's variances, in square metres, to what the traffic shows of them. */
    void widen(Placement place, boolean onRadarAlone) {
        if (!gaussian) {
            place.widen(q, track.variance(), size.variance(), onRadarAlone ? radar.variance() : 0);
        }
    }

    /** c v′ */
    private long correlatedVariance(CallEvidence call) {
        return gaussian ? call.correlatedVariance : q.mul(call.correlatedVariance, correlation.variance());
    }

    private long trackVariance(CallEvidence.Residual target) {
        return gaussian ? target.trackVariance : q.mul(target.trackVariance, track.variance());
    }

    private long radarVariance(CallEvidence.Residual target) {
        return target.onRadarAlone && !gaussian ? radar.variance() : 0;
    }

    private long sizeVariance(CallEvidence.Residual target) {
        return gaussian ? 0 : Math.min(LARGEST_SIZE_VARIANCE, q.mul(size.variance(), target.perSquareMetre));
    }

    /** Notes an innovation of this variance and these squared sigmas, which is the call's with this probability. */
    void observe(CallEvidence call, CallEvidence.Residual target, long probability, long variance, long sigmasSquared) {
        correlation.observe(probability, Q32.share(correlatedVariance(call), variance), sigmasSquared);
        track.observe(probability, Q32.share(trackVariance(target), variance), sigmasSquared);
        radar.observe(probability, Q32.share(radarVariance(target), variance), sigmasSquared);
        size.observe(probability, Q32.share(sizeVariance(target), variance), sigmasSquared);
    }

    /** Learns from all that were noted for one call. */
    void update() {
        correlation.update();
        track.update();
        radar.update();
        size.update();
    }

    @Override
    public void walk(StateCursor cursor) {
        wide.walk(cursor);
        reversed.walk(cursor);
        wrong.walk(cursor);
        correlation.walk(cursor);
        track.walk(cursor);
        radar.walk(cursor);
        size.walk(cursor);
    }
}
