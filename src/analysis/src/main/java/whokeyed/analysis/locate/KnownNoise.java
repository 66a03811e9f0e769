package whokeyed.analysis.locate;

/**
 * What is known of the noise.
 *
 * @param sigmaDeg the standard deviation of a bearing, or NaN to estimate it from the residuals
 * @param stateSigmaEast the standard deviation of the target about its path, in metres
 * @param stateSigmaNorth the same, northwards
 * @param bootstrap whether to take the covariance from a block bootstrap, for unknown or correlated noise
 */
public record KnownNoise(double sigmaDeg, double stateSigmaEast, double stateSigmaNorth, boolean bootstrap) {
    public KnownNoise {
        if (sigmaDeg <= 0 || sigmaDeg > 90) {
            throw new IllegalArgumentException("the bearings' sigma must be above 0 and at most 90 degrees");
        }
        if (!Double.isFinite(stateSigmaEast + stateSigmaNorth) || stateSigmaEast < 0 || stateSigmaNorth < 0) {
            throw new IllegalArgumentException("the state sigma must be a number of metres, 0 or more");
        }
    }

    boolean hasSigma() {
        return !Double.isNaN(sigmaDeg);
    }

    /** Whether the target is known to stray from its path. */
    boolean wanders() {
        return stateSigmaEast + stateSigmaNorth > 0;
    }
}
