package whokeyed.cli.filter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import whokeyed.analysis.fitting.HumRemover;
import whokeyed.analysis.fitting.NoiseKind;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.runtime.settings.Setting;

/** A level model as the user reads and writes it: rates per second, and a mains frequency or 0. */
record Model(
        double rateHz,
        double low,
        double high,
        double sigmaLow,
        double sigmaHigh,
        double riseRate,
        double fallRate,
        double humHz,
        NoiseKind noise) {
    /** Switches per sample. The integer engine has the same floor, since a rate of zero would make a level final. */
    private static final double RAREST = 1e-15;

    /** Rounds to six figures of {@code scale}. The rounded model is the one used, so printing it loses nothing. */
    static double round(double value, double scale) {
        int decimals = 5 - (int) Math.floor(Math.log10(scale));
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }

    static String text(double number) {
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        return Math.abs(number) < 1e15 && decimal.scale() < 16 ? decimal.toPlainString() : Double.toString(number);
    }

    TelegraphModel sampled() {
        double least = RAREST * rateHz;
        return TelegraphModel.sampled(
                low, high, sigmaLow, sigmaHigh, Math.max(least, riseRate), Math.max(least, fallRate), rateHz);
    }

    HumRemover humRemover(DoubleConsumer clean) {
        return new HumRemover(humHz / rateHz, sampled(), clean);
    }

    Map<Setting<?>, Double> settings() {
        Map<Setting<?>, Double> settings = new TreeMap<>();
        settings.put(Setting.LEVEL_RATE, rateHz);
        settings.put(Setting.LOW, low);
        settings.put(Setting.HIGH, high);
        settings.put(Setting.SIGMA, sigmaLow);
        if (sigmaHigh != sigmaLow) {
            settings.put(Setting.SIGMA_HIGH, sigmaHigh);
        }
        settings.put(Setting.RISE_RATE, riseRate);
        settings.put(Setting.FALL_RATE, fallRate);
        if (humHz > 0) {
            settings.put(Setting.HUM, humHz);
        }
        return settings;
    }

    String configuration() {
        StringBuilder toml = new StringBuilder("version = 1\n");
        settings().forEach((setting, value) -> toml.append(setting.key() + " = " + text(value) + "\n"));
        return toml + remark();
    }

    private String remark() {
        if (noise instanceof NoiseKind.Correlated correlated) {
            return String.format(
                    Locale.ROOT,
                    "# The noise is %.4g a sample and %.0f%% correlated, so sigma is %.3g times that.\n",
                    sigmaLow / noise.widening(),
                    100 * correlated.correlation(),
                    noise.widening());
        }
        return noise instanceof NoiseKind.Counts ? "# The samples are counts, and the levels are their means.\n" : "";
    }
}
