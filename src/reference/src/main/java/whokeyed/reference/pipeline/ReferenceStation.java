package whokeyed.reference.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * What the reference is told about the sensors. Whatever is not here has the processor's default.
 *
 * @param radarSigma NaN to have it learned
 * @param levels the model of every level channel, or null when no samples will be given
 * @param lag the smoother's delay in samples, or 0
 */
public record ReferenceStation(
        GivenErrors errors,
        double radarSigma,
        double levelRateHz,
        @Nullable TelegraphModel levels,
        int lag,
        Finder finder) {
    /**
     * Where the direction finder's antenna is from the radar, and how its bearings are compared with the tracks.
     *
     * @param batch how many bearings are averaged into one
     */
    public record Finder(double forward, double starboard, boolean smoothRadar, boolean smoothFinder, int batch) {}
}
