package whokeyed.runtime.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.Smoothing;
import whokeyed.dsp.finder.FinderSettings;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.LevelModel;

/**
 * The settings that were given. The rest have their defaults.
 *
 * @param texts the settings whose values are not numbers
 * @param byChannel what differs for single level channels, by their number
 */
public record Settings(
        Map<Setting, Double> given, Map<Setting, String> texts, Map<Integer, Map<Setting, Double>> byChannel) {
    /** The settings that a level channel can have of its own. */
    public static final Set<Setting> OF_A_CHANNEL = Set.of(
            Setting.LEVEL_RATE,
            Setting.LOW,
            Setting.HIGH,
            Setting.SIGMA,
            Setting.SIGMA_HIGH,
            Setting.RISE_RATE,
            Setting.FALL_RATE,
            Setting.HUM);

    /** Lag times channels. At 88 bytes each, that is 46 MB. */
    private static final int MOST_HELD_SAMPLES = 1 << 19;

    /** Level samples travel through the pipeline as whole numbers of this many to the unit. */
    private static final double SAMPLE_SCALE = 1e9;

    /** Refuses a value outside its limits. */
    public Settings {
        given.forEach((setting, value) -> setting.check(value, setting.flag()));
        if (given.containsKey(Setting.LAT) != given.containsKey(Setting.LON)) {
            throw new BadInputException("--lat and --lon go together: give both, or neither");
        }
        given = Map.copyOf(given);
        texts.forEach((setting, text) -> setting.checkText(text, setting.flag()));
        texts = Map.copyOf(texts);
        byChannel = Map.copyOf(byChannel);
    }

    /** Settings that are the same for every channel. */
    public Settings(Map<Setting, Double> given) {
        this(given, Map.of(), Map.of());
    }

    /** The settings as one level channel sees them. */
    public Settings forChannel(int channel) {
        if (byChannel.isEmpty()) {
            return this;
        }
        return new Settings(merged(given, byChannel.getOrDefault(channel, Map.of())), texts, Map.of());
    }

    /** How many level channels there is room for: as many as were asked for, or else as the lag allows. */
    public int channels() {
        int most = MOST_HELD_SAMPLES / Math.max(1, whole(Setting.LAG));
        int channels = has(Setting.CHANNELS) ? whole(Setting.CHANNELS) : Math.min(whole(Setting.CHANNELS), most);
        if (most == 0 || channels > most) {
            throw new BadInputException("--lag times --channels can be " + MOST_HELD_SAMPLES + " at most; lower one");
        }
        if (whole(Setting.CARRIER_CHANNEL) >= channels) {
            throw new BadInputException("--carrier-channel must be below --channels, which is " + channels);
        }
        return channels;
    }

    /** What is given of the direction finder. */
    public FinderSettings finder() {
        return new FinderSettings(
                givenOrNaN(Setting.DF_SIGMA),
                givenOrNaN(Setting.DF_SITE_SIGMA),
                givenOrNaN(Setting.DF_OFFSET),
                givenOrNaN(Setting.UNTRACKED));
    }

    public Smoothing smoothing() {
        return Smoothing.values()[whole(Setting.SMOOTHING)];
    }

    /** Makes the on/off detector that these settings describe. */
    public Detector detector(Q32 q) {
        double hum = has(Setting.HUM) ? get(Setting.HUM) / get(Setting.LEVEL_RATE) : 0;
        try {
            return new Detector(levelModel(), whole(Setting.LAG), hum, q);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--hum does not suit --level-rate: " + e.getMessage(), e);
        }
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting) || texts.containsKey(setting);
    }

    /** The given value or the default; NaN when there is neither. */
    public double get(Setting setting) {
        return given.getOrDefault(setting, setting.fallback());
    }

    /** The given value, or NaN for one that is to be learned. */
    public double givenOrNaN(Setting setting) {
        return given.getOrDefault(setting, Double.NaN);
    }

    /** The given text, or an empty one. */
    public String text(Setting setting) {
        return texts.getOrDefault(setting, "");
    }

    /** The word that was chosen, in capitals. */
    public String word(Setting choice) {
        return choice.show(get(choice));
    }

    /** These settings, with whatever the others give in their place. */
    public Settings overriddenBy(Settings others) {
        return new Settings(
                merged(given, others.given), merged(texts, others.texts), merged(byChannel, others.byChannel));
    }

    private static <K, V> Map<K, V> merged(Map<K, V> under, Map<K, V> over) {
        Map<K, V> merged = new HashMap<>(under);
        merged.putAll(over);
        return merged;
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
        if (!has(Setting.LOW) && !has(Setting.HIGH) && !has(Setting.SIGMA) && !has(Setting.SIGMA_HIGH)) {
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
