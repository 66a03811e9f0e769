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
        int lag) {}
