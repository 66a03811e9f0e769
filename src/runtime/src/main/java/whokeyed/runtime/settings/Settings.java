package whokeyed.runtime.settings;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.telegraph.LevelModel;

/** The settings that were given. The rest have their defaults. */
public record Settings(Map<Setting, Double> given) {
    /** Level samples travel through the pipeline as whole numbers of this many to the unit. */
    private static final double SAMPLE_SCALE = 1e9;

    /** Refuses a value outside its limits. */
    public Settings {
        given.forEach((setting, value) -> setting.check(value, setting.flag()));
        given = Map.copyOf(given);
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting);
    }

    /** The given value or the default; NaN when there is neither. */
    public double get(Setting setting) {
        return given.getOrDefault(setting, setting.fallback());
    }

    public int whole(Setting setting) {
        return (int) get(setting);
    }

    /** A time in seconds, as microseconds. */
    public long microseconds(Setting setting) {
        return Math.round(get(setting) * 1e6);
    }

    /** The level model in the units of decoded samples, or null when none is given. */
    public @Nullable LevelModel levelModel() {
        if (!has(Setting.LOW) && !has(Setting.HIGH) && !has(Setting.SIGMA)) {
            return null;
        }
        if (!has(Setting.LOW) || !has(Setting.HIGH) || !has(Setting.SIGMA)) {
            throw new BadInputException("--low, --high and --sigma go together: give all three, or none");
        }
        try {
            return LevelModel.sampled(
                    get(Setting.LOW) * SAMPLE_SCALE,
                    get(Setting.HIGH) * SAMPLE_SCALE,
                    get(Setting.SIGMA) * SAMPLE_SCALE,
                    get(has(Setting.SIGMA_HIGH) ? Setting.SIGMA_HIGH : Setting.SIGMA) * SAMPLE_SCALE,
                    get(Setting.RISE_RATE),
                    get(Setting.FALL_RATE),
                    get(Setting.LEVEL_RATE));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--low, --high and --sigma do not make a model: " + e.getMessage(), e);
        }
    }
}
