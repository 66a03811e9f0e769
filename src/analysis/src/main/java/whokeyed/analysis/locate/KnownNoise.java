package whokeyed.analysis.locate;

/**
 * What is known of the noise.
 *
 * @param sigmaDeg the standard deviation of a bearing, or NaN to estimate it from the residuals
 * @param stateSigmaEast the standard deviation of the target about its path, in metres
 * @param stateSigmaNorth the same, northwards
 * @param bootstrap whether to take the covariance from a block bootstrap, for unknown or correlated noise
 * @param sigmaFreedom infinite for a sigma that is taken as it is, of independent errors. Otherwise the sigma is an
 *     estimate with this many degrees of freedom: the residuals may overrule it, and bearings may share their errors.
 */
public record KnownNoise(
        double sigmaDeg, double stateSigmaEast, double stateSigmaNorth, boolean bootstrap, double sigmaFreedom) {
    public KnownNoise {
        if (!(sigmaFreedom > 0)) {
            throw new IllegalArgumentException("a sigma's degrees of freedom must be above 0");
        }
        if (sigmaDeg <= 0 || sigmaDeg > 90) {
            throw new IllegalArgumentException("the bearings' sigma must be above 0 and at most 90 degrees");
        }
        if (!Double.isFinite(stateSigmaEast + stateSigmaNorth) || stateSigmaEast < 0 || stateSigmaNorth < 0) {
            throw new IllegalArgumentException("the state sigma must be a number of metres, 0 or more");
        }
    }

    /** With a sigma that is taken as it is, or none. */
    public KnownNoise(double sigmaDeg, double stateSigmaEast, double stateSigmaNorth, boolean bootstrap) {
        this(sigmaDeg, stateSigmaEast, stateSigmaNorth, bootstrap, Double.POSITIVE_INFINITY);
    }

    boolean isExact() {
        return hasSigma() && Double.isInfinite(sigmaFreedom);
    }

    boolean hasSigma() {
        return !Double.isNaN(sigmaDeg);
    }

    /** Whether the target is known to stray from its path. */
    boolean wanders() {
        return stateSigmaEast + stateSigmaNorth > 0;
    }
}
