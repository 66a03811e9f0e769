package whokeyed.dsp.association;

/**
 * How a {@link Discriminant} weighs a call.
 *
 * @param siteSigmaDeg the error that all bearings of a call share, from 0 to 45
 * @param untracked the share of callers that are not tracked, above 0 and below 1
 * @param batch how many bearings are averaged into one before they meet the tracks, from 1 to 1000
 */
public record CallModel(double siteSigmaDeg, double untracked, Smoothing smoothing, int batch) {
    /** Refuses a value outside its range. */
    public CallModel {
        if (!(siteSigmaDeg >= 0 && siteSigmaDeg <= 45)) {
            throw new IllegalArgumentException("the site error must be from 0 to 45 degrees");
        }
        if (!(untracked > 0 && untracked < 1)) {
            throw new IllegalArgumentException("the untracked share must be above 0 and below 1");
        }
        if (batch < 1 || batch > 1000) {
            throw new IllegalArgumentException("a batch must hold from 1 to 1000 bearings");
        }
    }
}
