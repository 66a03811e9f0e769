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

    /** The variance of position {@code dt} seconds on, under white acceleration of the given density. */
    long varianceAfter(long dt, long density) {
        long spread = vv + q.mul(density, Math.abs(dt)) / 3;
        return q.add(pp, q.mul(dt, 2 * pv + q.mul(dt, spread)));
    }

    long velocityVariance() {
        return vv;
    }

    /** Turns two axes at right angles by an angle with this squared sine, and lets go of the correlation that makes. */
    void turnWith(Axis other, long sineSquared) {
        long movedPp = q.mul(other.pp - pp, sineSquared);
        long movedPv = q.mul(other.pv - pv, sineSquared);
        long movedVv = q.mul(other.vv - vv, sineSquared);
        pp += movedPp;
        pv += movedPv;
        vv += movedVv;
        other.pp -= movedPp;
        other.pv -= movedPv;
        other.vv -= movedVv;
    }

    /** P ← F P Fᵀ + Q */
    void predict(long dt, long density) {
        long noise = q.mul(density, dt);
        pp = varianceAfter(dt, density);
        pv = q.add(pv, q.mul(dt, vv + noise / 2));
        vv = q.add(vv, noise);
    }

    /** Takes a measurement of position. Two entries become K r, which has no subtraction to lose digits in. */
    void measure(long variance) {
        positionGain = q.div(pp, pp + variance);
        velocityGain = q.div(pv, pp + variance);
        vv = Math.max(0, vv - q.mul(velocityGain, pv));
        pp = q.mul(positionGain, variance);
        pv = q.mul(velocityGain, variance);
    }
}
