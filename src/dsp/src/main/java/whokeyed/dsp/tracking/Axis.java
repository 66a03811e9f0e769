package whokeyed.dsp.tracking;

import whokeyed.dsp.math.Q32;

/** The covariance of position and velocity along one axis, in Q32, and the Kalman gains that follow from it. */
final class Axis {
    private final Q32 q;
    private long pp;
    private long pv;
    private long vv;

    long positionGain;
    long velocityGain;

    Axis(Q32 q) {
        this.q = q;
    }

    void start(long positionVariance, long velocityVariance) {
        pp = positionVariance;
        pv = 0;
        vv = velocityVariance;
    }

    long positionVariance() {
        return pp;
    }

    long velocityVariance() {
        return vv;
    }

    /** The variance of position {@code dt} seconds on, when the velocity's has grown by {@code noise} on the way. */
    long varianceAfter(long dt, long noise) {
        return q.add(pp, q.mul(dt, 2 * pv + q.mul(dt, vv + noise / 3)));
    }

    /**
     * Becomes an axis turned towards the one at right angles to it, by an angle with this squared sine. The correlation
     * which that makes between the two is let go.
     */
    void setTurned(Axis from, Axis towards, long sineSquared) {
        pp = from.pp + Q32.part(towards.pp - from.pp, sineSquared);
        pv = from.pv + Q32.part(towards.pv - from.pv, sineSquared);
        vv = from.vv + Q32.part(towards.vv - from.vv, sineSquared);
    }

    /** P ← F P Fᵀ + Q */
    void predict(long dt, long noise) {
        pp = varianceAfter(dt, noise);
        pv = q.add(pv, q.mul(dt, vv + noise / 2));
        vv = q.add(vv, noise);
    }

    /** Becomes a prediction after a measurement of position. Two entries are K r, with no subtraction to lose digits in. */
    void setMeasured(Axis predicted, long variance) {
        // One reciprocal of 31 bits serves both gains.
        long spread = Math.max(1, predicted.pp + variance);
        int down = Math.max(0, 33 - Long.numberOfLeadingZeros(spread));
        long reciprocal = (1L << 62) / (spread >> down);
        positionGain = ((predicted.pp >> down) * reciprocal) >> 30;
        velocityGain = q.mul(predicted.pv, reciprocal, 30 + down);
        vv = Math.max(0, predicted.vv - q.mul(velocityGain, predicted.pv));
        pp = Q32.part(variance, positionGain);
        pv = q.mul(velocityGain, variance);
    }
}
