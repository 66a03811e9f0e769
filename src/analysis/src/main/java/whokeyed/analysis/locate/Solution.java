package whokeyed.analysis.locate;

import org.jspecify.annotations.Nullable;

/** What the bearings say of the target. */
public sealed interface Solution {
    /**
     * The bearings give no position.
     *
     * @param reason why not
     * @param advice what would help
     * @param bearingDeg the latest bearing, which is all that is known; NaN when there is none
     */
    record Unobservable(String reason, String advice, double bearingDeg) implements Solution {}

    /**
     * What the residuals show of the bearings' errors.
     *
     * @param freedom how many more bearings showed them than there are unknowns
     * @param sigmaFreedom the degrees of freedom of the sigma that sized the region, infinite for one taken as it is
     * @param squaresDeg2 the sum of those bearings' squared residuals, in square degrees
     * @param sharedWidening how many times wider the region is for errors that bearings may share
     * @param byStation whether those are likelier each station's own than ones that run through the record
     * @param sigmaExceeded whether the residuals are too large for the sigma that was given
     * @param correlationIgnored whether they are plainly correlated, and a sigma taken as it is made no allowance
     */
    record Errors(
            int freedom,
            double sigmaFreedom,
            double squaresDeg2,
            double sharedWidening,
            boolean byStation,
            boolean sigmaExceeded,
            boolean correlationIgnored) {}

    /**
     * The target at the last time. The arrays are the caller's own.
     *
     * @param time the last time, in seconds
     * @param state east and north in metres, then their rates in metres a second, which are 0 when stationary
     * @param covariance of the state: 2 by 2 when stationary, else 4 by 4. It is scaled for doubt about the errors, so
     *     that χ² gives the 95% ellipse of the position.
     * @param conservative a covariance that holds for path noise of any law, when a minimum range was given
     * @param residualRmsDeg of the bearings that were kept
     * @param outliers how many bearings the robust method gave no weight
     * @param varianceGain the position's variance without the links over that with them; 1 with no links, and infinite
     *     when only the links give a range
     * @param contradicted whether the bearings contradict the links
     * @param errors why the covariance is as large as it is
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Fix(
            double time,
            double[] state,
            double[][] covariance,
            double @Nullable [][] conservative,
            double residualRmsDeg,
            int outliers,
            double varianceGain,
            boolean contradicted,
            Errors errors)
            implements Solution {}
}
