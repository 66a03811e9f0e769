package whokeyed.reference.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * What the reference is told about the sensors. Whatever is not here has the processor's default.
 *
 * @param levels the model of every level channel, or null when there is no level stream
 * @param lag the smoother's delay in samples, or 0
 */
public record Station(
        double dfSigma,
        double dfSiteSigma,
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

    /** A station whose finder is at the radar, with Coleman's option RS and no batching. */
    public Station(
            double dfSigma,
            double dfSiteSigma,
            double radarSigma,
            double levelRateHz,
            @Nullable TelegraphModel levels,
            int lag) {
        this(dfSigma, dfSiteSigma, radarSigma, levelRateHz, levels, lag, new Finder(0, 0, true, false, 1));
    }
}
