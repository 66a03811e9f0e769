package whokeyed.dsp.association;

import java.util.Arrays;
import whokeyed.dsp.finder.ErrorMixture;
import whokeyed.dsp.finder.Gaussian;
import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;

/**
 * The likelihood of several lines of bearing, given a caller whose place has an error that they all share.
 *
 * <p>The error is z ~ N(0, I) in sigmas along the two axes of its ellipse. A line passes through the caller, so its
 * distance from the believed place measures z, and does so linearly however large the ellipse. Divided by the range, it is
 * an innovation ν in degrees with a gradient h. The lines are taken in turn, by probabilistic data association over the
 * parts c of each one's {@link ErrorMixture}:
 *
 * <pre>
 * L ← L (astray + Σ w N(ν; S))     S = hPh + the part's variance     β = w N(ν; S) / that bracket
 * z ← z + Ph Σ β ν / S             P ← P + (Σ β (ν²/S² − 1/S) − (Σ β ν / S)²) Ph (Ph)ᵀ
 * </pre>
 *
 * So a track's error counts once, and a line that misses moves nothing. Densities are relative to a uniform one.
 */
final class SharedError {
    private static final long STEEPEST = 200 * Q32.ONE;
    private static final long ONE_METRE = Q32.ONE >> LineOfBearing.UNIT_BITS;
    private static final long LARGEST_COVARIANCE = 16 * Q32.ONE;

    /** By line, as last weighed: the probability that it is astray. */
    final long[] astray;

    private final Q32 q;
    private final Vector offset = new Vector();
    private long sigma1;
    private long sigma2;
    private long z1;
    private long z2;
    private long p11;
    private long p12;
    private long p22;

    SharedError(Q32 q, int mostLines) {
        this.q = q;
        astray = new long[mostLines];
    }

    /** The logarithm of the likelihood of all the lines. */
    long ofVessel(Placement vessel, LineOfBearing[] lines, int count) {
        start(Elementary.sqrt(vessel.varianceAlong), Elementary.sqrt(vessel.varianceAcross));
        return weigh(vessel, lines, 0, count);
    }

    /** The same from an anchor on, given that the anchor is neither astray nor reversed. The sigmas are in metres. */
    long ofRegion(Placement middle, long sigmaAlong, long sigmaAcross, LineOfBearing[] lines, int anchor, int count) {
        start(sigmaAlong, sigmaAcross);
        Arrays.fill(astray, 0, anchor, Q32.ONE);
        return Elementary.log(take(middle, lines[anchor], anchor, true)) + weigh(middle, lines, anchor + 1, count);
    }

    /** Where the lines that were last weighed put the caller. */
    void locate(Placement believed, Vector result) {
        result.set(believed.position);
        result.move(
                q,
                believed.outward,
                q.mul(sigma1, z1) << LineOfBearing.UNIT_BITS,
                q.mul(sigma2, z2) << LineOfBearing.UNIT_BITS);
    }

    private void start(long sigmaAlong, long sigmaAcross) {
        sigma1 = sigmaAlong >> LineOfBearing.UNIT_BITS;
        sigma2 = sigmaAcross >> LineOfBearing.UNIT_BITS;
        z1 = 0;
        z2 = 0;
        p11 = Q32.ONE;
        p12 = 0;
        p22 = Q32.ONE;
    }

    private long weigh(Placement caller, LineOfBearing[] lines, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += Elementary.log(take(caller, lines[i], i, false));
        }
        return sum;
    }

    private long take(Placement caller, LineOfBearing line, int index, boolean isAnchor) {
        long cos = caller.outward.along(line.forward);
        long sin = caller.outward.across(line.forward);
        long along1 = Q32.part(sigma1, cos);
        long along2 = -Q32.part(sigma2, sin);
        long across1 = Q32.part(sigma1, sin);
        long across2 = Q32.part(sigma2, cos);
        line.offsetOf(q, caller, offset);
        long along = offset.along(line.forward) + q.mul(along1, z1) + q.mul(along2, z2);
        long across = offset.across(line.forward) + q.mul(across1, z1) + q.mul(across2, z2);
        // A finder inside the ellipse sees the caller at about a sigma's range, on any bearing.
        long range = Elementary.sqrt(q.square(along) + q.square(across) + q.square(Math.min(sigma1, sigma2)));
        long perUnit = q.div(LineOfBearing.DEGREES_IN_A_RADIAN, range + ONE_METRE);
        long h1 = Q32.clamp(q.mul(across1, perUnit), -STEEPEST, STEEPEST);
        long h2 = Q32.clamp(q.mul(across2, perUnit), -STEEPEST, STEEPEST);
        long ph1 = q.mul(p11, h1) + q.mul(p12, h2);
        long ph2 = q.mul(p12, h1) + q.mul(p22, h2);
        long hph = Math.max(0, q.mul(h1, ph1) + q.mul(h2, ph2));
        long innovation = -q.mul(across, perUnit);

        // The chance that the caller is in front of the finder: a ramp, in place of the normal integral.
        long ramp = 5 * (Math.abs(along1) + Math.abs(along2)) / 2 + ONE_METRE;
        long ahead = Q32.share(Q32.clamp(along + ramp / 2, 0, ramp), ramp);
        ErrorMixture error = line.error;
        long coreShare = Q32.part(error.core, ahead) + (isAnchor ? 0 : Q32.part(error.reversed, Q32.ONE - ahead));
        long square = q.square(innovation);
        long core = q.mul(Gaussian.density(q, square, hph + error.coreVariance), coreShare);
        long wide = q.mul(Gaussian.density(q, square, hph + error.wideVariance), Q32.part(error.wide, ahead));
        long total = core + wide + (isAnchor ? 0 : error.astray);
        astray[index] = Q32.share(total - core - wide, total);
        if (core + wide > 0) {
            long coreGain = q.div(Q32.share(core, total), hph + error.coreVariance);
            long wideGain = q.div(Q32.share(wide, total), hph + error.wideVariance);
            long pull = q.mul(coreGain + wideGain, innovation);
            long spread = q.mul(coreGain, q.div(square, hph + error.coreVariance) - Q32.ONE)
                    + q.mul(wideGain, q.div(square, hph + error.wideVariance) - Q32.ONE);
            correct(ph1, ph2, pull, spread - q.square(pull));
        }
        return total;
    }

    private void correct(long ph1, long ph2, long pull, long widening) {
        z1 += q.mul(ph1, pull);
        z2 += q.mul(ph2, pull);
        p11 = Q32.clamp(p11 + q.mul(q.mul(ph1, widening), ph1), 0, LARGEST_COVARIANCE);
        p12 = Q32.clamp(p12 + q.mul(q.mul(ph1, widening), ph2), -LARGEST_COVARIANCE, LARGEST_COVARIANCE);
        p22 = Q32.clamp(p22 + q.mul(q.mul(ph2, widening), ph2), 0, LARGEST_COVARIANCE);
    }
}
