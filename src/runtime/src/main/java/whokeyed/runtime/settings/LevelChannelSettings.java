package whokeyed.runtime.settings;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.LevelModel;

/**
 * One level channel.
 *
 * @param levels empty to learn them
 * @param lag in samples
 */
public record LevelChannelSettings(
        double rateHz, Optional<Levels> levels, double riseRateHz, double fallRateHz, int lag, Optional<Double> humHz) {
    /** Level samples travel through the pipeline as whole numbers of this many to the unit. */
    private static final double SAMPLE_SCALE = 1e9;

    /** The two levels and the noise on each, in the stream's units. */
    public record Levels(double low, double high, double sigmaLow, double sigmaHigh) {
        /** Refuses a value outside its limits. */
        public Levels {
            Setting.LOW.check(low);
            Setting.HIGH.check(high);
            Setting.SIGMA.check(sigmaLow);
            Setting.SIGMA_HIGH.check(sigmaHigh);
        }
    }

    /** Refuses a value outside its limits. */
    public LevelChannelSettings {
        Setting.LEVEL_RATE.check(rateHz);
        Setting.RISE_RATE.check(riseRateHz);
        Setting.FALL_RATE.check(fallRateHz);
        Setting.LAG.check(lag);
        humHz.ifPresent(Setting.HUM::check);
    }

    static LevelChannelSettings of(Settings settings) {
        return new LevelChannelSettings(
                settings.get(Setting.LEVEL_RATE),
                levelsOf(settings),
                settings.get(Setting.RISE_RATE),
                settings.get(Setting.FALL_RATE),
                settings.get(Setting.LAG),
                settings.given(Setting.HUM));
    }

    private static Optional<Levels> levelsOf(Settings settings) {
        if (!settings.has(Setting.LOW)
                && !settings.has(Setting.HIGH)
                && !settings.has(Setting.SIGMA)
                && !settings.has(Setting.SIGMA_HIGH)) {
            return Optional.empty();
        }
        if (!settings.has(Setting.LOW) || !settings.has(Setting.HIGH) || !settings.has(Setting.SIGMA)) {
            throw new BadInputException("--low, --high and --sigma go together: give all three, or none");
        }
        double sigma = settings.get(Setting.SIGMA);
        return Optional.of(new Levels(
                settings.get(Setting.LOW),
                settings.get(Setting.HIGH),
                sigma,
                settings.given(Setting.SIGMA_HIGH).orElse(sigma)));
    }

    /** Makes the channel's on/off detector. */
    public Detector detector(Q32 q) {
        try {
            return new Detector(model(), lag, humHz.orElse(0.0) / rateHz, q);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--hum does not suit --level-rate: " + e.getMessage(), e);
        }
    }

    /** The level model in the units of decoded samples, or null when it is to be learned. */
    public @Nullable LevelModel model() {
        if (levels.isEmpty()) {
            return null;
        }
        Levels given = levels.get();
        try {
            return LevelModel.sampled(
                    given.low() * SAMPLE_SCALE,
                    given.high() * SAMPLE_SCALE,
                    given.sigmaLow() * SAMPLE_SCALE,
                    given.sigmaHigh() * SAMPLE_SCALE,
                    riseRateHz,
                    fallRateHz,
                    rateHz);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--low, --high and --sigma do not make a model: " + e.getMessage(), e);
        }
    }
}
