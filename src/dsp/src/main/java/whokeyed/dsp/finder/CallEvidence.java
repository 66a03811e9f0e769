package whokeyed.dsp.finder;

import whokeyed.dsp.math.Q32;

/** One call set against every target: the reusable argument of {@link FinderModel#weigh}, and its result. */
public final class CallEvidence {
    /** One target's side. */
    public static final class Residual {
        /** The call's mean bearing less the target's, with no offset or deviation taken off. */
        public int angle;

        public long trackVariance;
        /** The square degrees that a square metre makes at its range. */
        public long perSquareMetre;
        /** Whether radar alone places it. */
        public boolean onRadarAlone;
        /** How much likelier the call's drift is if this target made it than if an untracked caller did. */
        public long driftRatio;
        /** Its part in the latest calls, as {@link #nextRecentShare()} left it after the last. */
        public long recentShare;
        /** The result: the probability that it is the caller. */
        public long probability;

        /** How many times likelier it is to call than it would be with no digital selective call. */
        public long weight = Q32.ONE;

        /** The probability that it is the caller, before this finder is heard. */
        public long prior;
        /** Its probability over all hypotheses, before that is scaled to a sum of 1. */
        long unscaled;

        /** eⱼ of the {@link ErrorBudget}. */
        long noise;
        /** h(θ) for its direction from the bow. */
        final long[] basis = new long[Deviation.TERMS];

        private Residual() {}

        /** Its part in the latest calls, once this one has ended. */
        public long nextRecentShare() {
            return recentShare + Q32.part(probability - recentShare, RecentCalls.LATEST_SHARE);
        }
    }

    /** The first {@link #count} of these stand for all the targets. */
    public final Residual[] residuals;

    public int count;
    /** The call's mean direction as the finder reads it, from the bow. */
    public int reading;
    /** Its mean true bearing, as corrected. */
    public int bearing;
    /** The variance that the scatter within the call leaves in those. */
    public long variance;
    /** The part of that which is due to the bearings' correlation. */
    public long correlatedVariance;
    /** The result: the probability that the caller is not tracked. */
    public long none;

    /** The result: the probability that a prior of 1 and a uniform density would have had. */
    public long perDensity;

    /** Whether the priors come from other finders' bearings, and then the prior of a caller who may be anywhere. */
    public boolean guided;

    public long priorOfNone;

    /** Makes room for this many targets. */
    public CallEvidence(int capacity) {
        residuals = new Residual[capacity];
        for (int i = 0; i < capacity; i++) {
            residuals[i] = new Residual();
        }
    }
}
