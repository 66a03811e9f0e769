package whokeyed.reference.finder;

/**
 * What the user says of a finder. A value that is NaN is learned.
 *
 * @param sigma the error of one bearing
 * @param siteSigma the error that the bearings of a call share
 * @param untracked the share of callers that nothing tracks
 */
public record GivenErrors(double sigma, double siteSigma, double offset, double untracked) {
    boolean hasSigma() {
        return !Double.isNaN(sigma);
    }

    boolean hasSiteSigma() {
        return !Double.isNaN(siteSigma);
    }

    boolean hasOffset() {
        return !Double.isNaN(offset);
    }

    boolean hasUntracked() {
        return !Double.isNaN(untracked);
    }
}
