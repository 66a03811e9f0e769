package whokeyed.dsp.finder;

/**
 * What the user says of a direction finder. Each value is used as it is, and one that is NaN is learned.
 *
 * @param sigmaDeg the error of one bearing, independent from one to the next, from 0.01 to 90
 * @param siteSigmaDeg the Gaussian error that all bearings of a call share, from 0 to 45
 * @param offsetDeg how much the finder reads high, within ±180
 * @param untracked the share of callers that are not tracked, above 0 and below 1
 */
public record FinderSettings(double sigmaDeg, double siteSigmaDeg, double offsetDeg, double untracked) {
    /** Nothing is given. */
    public static final FinderSettings LEARNED = new FinderSettings(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Refuses a value outside its range. */
    public FinderSettings {
        if (sigmaDeg < 0.01 || sigmaDeg > 90) {
            throw new IllegalArgumentException("the error of a bearing must be from 0.01 to 90 degrees");
        }
        if (siteSigmaDeg < 0 || siteSigmaDeg > 45) {
            throw new IllegalArgumentException("the site error must be from 0 to 45 degrees");
        }
        if (Math.abs(offsetDeg) > 180) {
            throw new IllegalArgumentException("the offset must be from -180 to 180 degrees");
        }
        if (untracked <= 0 || untracked >= 1) {
            throw new IllegalArgumentException("the untracked share must be above 0 and below 1");
        }
    }

    boolean givesSigma() {
        return !Double.isNaN(sigmaDeg);
    }

    boolean givesSiteSigma() {
        return !Double.isNaN(siteSigmaDeg);
    }

    boolean givesOffset() {
        return !Double.isNaN(offsetDeg);
    }

    boolean givesUntracked() {
        return !Double.isNaN(untracked);
    }

    /** The offset and the site error together are the whole error of a call, which leaves no room for a deviation. */
    boolean givesCallError() {
        return givesOffset() && givesSiteSigma();
    }

    /** Whether any value is given that a {@link HypothesisBank} would otherwise learn. */
    boolean constrainsBank() {
        return givesSiteSigma() || givesOffset() || givesUntracked();
    }

    /** Tells one set of those values from another, the same on any machine. */
    long bankKey() {
        return 31 * (31 * Double.doubleToLongBits(siteSigmaDeg) + Double.doubleToLongBits(offsetDeg))
                + Double.doubleToLongBits(untracked);
    }
}
