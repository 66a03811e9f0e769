package whokeyed.cli.filter;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import whokeyed.analysis.fitting.Fit;
import whokeyed.analysis.fitting.NoiseKind;
import whokeyed.cli.SettingFlags.Given;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** What the user said about a level signal. A file's units may be of any size, so the limits are wider than live. */
record LevelSettings(Map<Setting<?>, Given> given) {
    static final double LARGEST = 1e150;

    LevelSettings {
        given.forEach(LevelSettings::check);
    }

    boolean has(Setting<?> setting) {
        return given.containsKey(setting);
    }

    double get(Setting<?> setting, double otherwise) {
        Given value = given.get(setting);
        return value == null ? otherwise : value.number();
    }

    /** The mains frequency, or 0. */
    double humHz() {
        return get(Setting.HUM, 0);
    }

    /** The model, if its levels were given. */
    @Nullable
    Model model(double rateHz) {
        if (!has(Setting.LOW) && !has(Setting.HIGH) && !has(Setting.SIGMA) && !has(Setting.SIGMA_HIGH)) {
            return null;
        }
        if (!has(Setting.LOW) || !has(Setting.HIGH) || !has(Setting.SIGMA)) {
            throw new BadInputException("--low, --high and --sigma go together: give all three, or none to fit them");
        }
        if (get(Setting.LOW, 0) >= get(Setting.HIGH, 0)) {
            throw new BadInputException("--low must be below --high");
        }
        double sigma = get(Setting.SIGMA, 0);
        return new Model(
                rateHz,
                get(Setting.LOW, 0),
                get(Setting.HIGH, 0),
                sigma,
                get(Setting.SIGMA_HIGH, sigma),
                get(Setting.RISE_RATE, Setting.RISE_RATE.fallback().orElseThrow()),
                get(Setting.FALL_RATE, Setting.FALL_RATE.fallback().orElseThrow()),
                humHz(),
                new NoiseKind.White());
    }

    /** A fitted model in the units of the flags. A switching rate that was given wins over the fitted one. */
    Model model(double rateHz, Fit fit) {
        TelegraphModel fitted = fit.model();
        double sum = fitted.rise() + fitted.fall();
        double perSecond = -Math.log1p(-sum) / sum * rateHz;
        double sigma = Math.min(fitted.sigmaLow(), fitted.sigmaHigh());
        double finest = Math.min(sigma, fitted.high() - fitted.low());
        return new Model(
                rateHz,
                Model.round(fitted.low(), finest),
                Model.round(fitted.high(), finest),
                Model.round(fitted.sigmaLow(), sigma),
                Model.round(fitted.sigmaHigh(), sigma),
                get(Setting.RISE_RATE, Model.round(fitted.rise() * perSecond, fitted.rise() * perSecond)),
                get(Setting.FALL_RATE, Model.round(fitted.fall() * perSecond, fitted.fall() * perSecond)),
                humHz(),
                fit.noise());
    }

    private static void check(Setting<?> setting, Given given) {
        if (Set.of(Setting.LOW, Setting.HIGH).contains(setting)) {
            require(given, -LARGEST, "a number within ±1e150");
        } else if (Set.of(Setting.SIGMA, Setting.SIGMA_HIGH, Setting.LEVEL_RATE).contains(setting)) {
            require(given, 1 / LARGEST, "a number above 0");
        } else if (Set.of(Setting.RISE_RATE, Setting.FALL_RATE).contains(setting)) {
            require(given, 0, "a number, 0 or more");
        } else {
            setting.check(given.value(), given.where());
        }
    }

    private static void require(Given given, double least, String wanted) {
        if (!(given.number() >= least && given.number() <= LARGEST)) {
            throw new BadInputException(given.where() + " is " + given.number() + ", but must be " + wanted);
        }
    }
}
