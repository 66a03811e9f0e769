package whokeyed.runtime.settings;

import static whokeyed.runtime.settings.Scope.FINDER;
import static whokeyed.runtime.settings.Scope.FORMAT;
import static whokeyed.runtime.settings.Scope.LEVEL_CHANNEL;
import static whokeyed.runtime.settings.Scope.STATION;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import whokeyed.dsp.association.Smoothing;
import whokeyed.runtime.settings.ValueType.Choice;
import whokeyed.runtime.settings.ValueType.Real;
import whokeyed.runtime.settings.ValueType.Text;
import whokeyed.runtime.settings.ValueType.Whole;

/**
 * Everything that shapes the pipeline's output. A declaration gives a setting its type, limits, default, flag, key and
 * help. The order of the declarations is that of the help and of a recording's header.
 */
public final class Setting<T> implements Comparable<Setting<?>> {
    private static final List<Setting<?>> DECLARED = new ArrayList<>();

    public static final Setting<Double> DF_SIGMA = learned(
            FINDER,
            "df_sigma",
            new Real("DEG", 0.01, 90),
            3.0,
            "Error of one bearing, independent from one to the next");
    public static final Setting<Double> DF_SITE_SIGMA =
            learned(FINDER, "df_site_sigma", new Real("DEG", 0, 45), 1.0, "Error shared by all bearings of a call");
    public static final Setting<Double> RADAR_SIGMA =
            learned(STATION, "radar_sigma", new Real("DEG", 0, 10), 0.7, "Bearing error of one radar report");
    public static final Setting<Double> DF_OFFSET = learned(
            FINDER,
            "df_offset",
            new Real("DEG", -180, 180),
            0.0,
            "The finder's mounting offset, taken off each of its bearings");
    public static final Setting<Double> DF_FORWARD = defaulted(
            FINDER,
            "df_forward",
            new Real("METRES", -1000, 1000),
            0.0,
            "How far the finder's antenna is ahead of the radar and GPS");
    public static final Setting<Double> DF_STARBOARD = defaulted(
            FINDER, "df_starboard", new Real("METRES", -1000, 1000), 0.0, "How far it is to starboard of them");
    public static final Setting<Long> DF_FREQUENCY = optional(
            FINDER,
            "df_frequency",
            new ValueType.Frequency(),
            "What the finder listens to, if it does not say: channel, MHz or Hz");
    public static final Setting<AgreloZero> AGRELO_ZERO = defaulted(
            FORMAT,
            "agrelo_zero",
            choice(AgreloZero.values()),
            AgreloZero.AHEAD,
            "What an Agrelo finder means by 000: dead ahead, or no bearing");
    public static final Setting<String> DF_SENTENCE =
            optional(FORMAT, "df_sentence", new Text(), "How another finder's sentence starts, such as $PABCD");
    public static final Setting<Integer> DF_BEARING_FIELD = optional(
            FORMAT, "df_bearing_field", new Whole(1, 500), "Its bearing's field; 1 is the first after the address");
    public static final Setting<BearingReference> DF_REFERENCE = defaulted(
            FORMAT,
            "df_reference",
            choice(BearingReference.values()),
            BearingReference.RELATIVE,
            "What that bearing is measured from");
    public static final Setting<Integer> DF_VALID_FIELD =
            optional(FORMAT, "df_valid_field", new Whole(1, 500), "Its field that says whether the bearing is valid");
    public static final Setting<String> DF_VALID_TEXT =
            optional(FORMAT, "df_valid_text", new Text(), "What that field holds when it is, if not A");
    public static final Setting<Integer> DF_LEVEL_FIELD =
            optional(FORMAT, "df_level_field", new Whole(1, 500), "Its field of signal level");
    public static final Setting<Double> DF_MIN_LEVEL =
            optional(FORMAT, "df_min_level", new Real("X", -4e9, 4e9), "The lowest level at which the bearing is used");
    public static final Setting<Integer> DF_FREQUENCY_FIELD =
            optional(FORMAT, "df_frequency_field", new Whole(1, 500), "Its field of frequency, in MHz, kHz or Hz");
    public static final Setting<Smoothing> SMOOTHING = defaulted(
            STATION,
            "smoothing",
            choice(Smoothing.values()),
            Smoothing.RS,
            "What to smooth: radar and finder, radar, finder, or neither");
    public static final Setting<Integer> BATCH =
            defaulted(FINDER, "batch", new Whole(1, 1000), 1, "Bearings to average into one, for a fast finder");
    public static final Setting<Double> UNTRACKED = learned(
            STATION, "untracked", new Real("SHARE", 1e-6, 0.99), 0.15, "Share of callers that no sensor tracks");
    public static final Setting<Double> CALL_GAP = optional(
            STATION,
            "call_gap",
            new Real("SECONDS", 0.01, 600),
            "With no level stream, the silence that ends a call (default 1, or longer for a slow finder)");
    public static final Setting<Double> SHORTEST_CALL = defaulted(
            STATION,
            "shortest_call",
            new Real("SECONDS", 0, 600),
            0.05,
            "A carrier shorter than this gives edges but no call");
    public static final Setting<Integer> MAX_CALLS = defaulted(
            STATION,
            "max_calls",
            new Whole(1, CallSettings.MOST_OPEN),
            CallSettings.MOST_OPEN,
            "Frequencies with a call at once; fewer by default if the heap is too small");
    public static final Setting<List<Long>> FOLLOW = optional(
            STATION,
            "follow",
            new ValueType.Frequencies(CallSettings.MOST_OPEN),
            "The only radio channels on which to follow calls, such as 16,12,121.5");
    public static final Setting<Double> LAT =
            optional(STATION, "lat", new Real("DEG", -90, 90), "Latitude of a fixed station, for AIS");
    public static final Setting<Double> LON = optional(STATION, "lon", new Real("DEG", -180, 180), "Its longitude");
    public static final Setting<Double> HEADING = optional(
            STATION, "heading", new Real("DEG", 0, 360), "True heading of a fixed station, for relative bearings");
    public static final Setting<Double> VARIATION = optional(
            STATION,
            "variation",
            new Real("DEG", -180, 180),
            "Magnetic variation, east positive, where no sensor gives it");
    public static final Setting<Double> ELEVATION = optional(
            STATION,
            "elevation",
            new Real("M", -500, 9000),
            "Height above sea level, to tell which aircraft are overhead");
    public static final Setting<Integer> OWN_MMSI =
            optional(STATION, "own_mmsi", new Whole(1, 999_999_999), "Own ship's MMSI, where no VDO sentence gives it");
    public static final Setting<Double> LEVEL_RATE = defaulted(
            LEVEL_CHANNEL, "level_rate", new Real("HZ", 0.01, 1e7), 1000.0, "Sample rate of the level stream");
    public static final Setting<Double> LOW =
            optional(LEVEL_CHANNEL, "low", new Real("X", -4e9, 4e9), "The low level, in the stream's units");
    public static final Setting<Double> HIGH =
            optional(LEVEL_CHANNEL, "high", new Real("X", -4e9, 4e9), "The high level");
    public static final Setting<Double> SIGMA =
            optional(LEVEL_CHANNEL, "sigma", new Real("X", 1e-9, 4e9), "The noise on the levels");
    public static final Setting<Double> SIGMA_HIGH = optional(
            LEVEL_CHANNEL,
            "sigma_high",
            new Real("X", 1e-9, 4e9),
            "The noise on the high level, where it differs from --sigma");
    public static final Setting<Double> RISE_RATE =
            defaulted(LEVEL_CHANNEL, "rise_rate", new Real("R", 0, 1e9), 0.1, "Switches per second, low to high");
    public static final Setting<Double> FALL_RATE =
            defaulted(LEVEL_CHANNEL, "fall_rate", new Real("R", 0, 1e9), 0.3, "Switches per second, high to low");
    public static final Setting<Integer> LAG = defaulted(
            STATION, "lag", new Whole(0, 10_000_000), 0, "Samples of delay to trade for fewer errors, by smoothing");
    public static final Setting<Double> HUM =
            optional(LEVEL_CHANNEL, "hum", new Real("HZ", 1, 1000), "Mains frequency whose hum is to be removed");
    public static final Setting<Long> FREQUENCY = optional(
            LEVEL_CHANNEL,
            "frequency",
            new ValueType.Frequency(),
            "The radio channel whose calls a level channel times");
    public static final Setting<Integer> CHANNELS =
            defaulted(STATION, "channels", new Whole(1, 64), 64, "Level channels to make room for");
    public static final Setting<Integer> CARRIER_CHANNEL =
            defaulted(STATION, "carrier_channel", new Whole(0, 63), 0, "The level channel that opens and closes calls");
    public static final Setting<Integer> MAX_TARGETS = defaulted(
            STATION, "max_targets", new Whole(1, 4096), 512, "Tracks held at once; beyond that the farthest give way");
    public static final Setting<Integer> STEP_US =
            defaulted(STATION, "step_us", new Whole(50, 100_000), 1000, "Period of the step in microseconds");

    private final int place = DECLARED.size();
    private final Scope scope;
    private final String key;
    private final String flag;
    private final ValueType<T> type;
    private final @Nullable T fallback;
    private final boolean learned;
    private final String help;

    private Setting(Scope scope, String key, ValueType<T> type, @Nullable T fallback, boolean learned, String help) {
        this.scope = scope;
        this.key = key;
        flag = "--" + key.replace('_', '-');
        this.type = type;
        this.fallback = fallback;
        this.learned = learned;
        this.help = help;
    }

    private static <T> Setting<T> optional(Scope scope, String key, ValueType<T> type, String help) {
        return declare(new Setting<>(scope, key, type, null, false, help));
    }

    private static <T> Setting<T> defaulted(Scope scope, String key, ValueType<T> type, T fallback, String help) {
        return declare(new Setting<>(scope, key, type, fallback, false, help));
    }

    private static <T> Setting<T> learned(Scope scope, String key, ValueType<T> type, T typical, String help) {
        return declare(new Setting<>(scope, key, type, typical, true, help));
    }

    private static <T> Setting<T> declare(Setting<T> setting) {
        DECLARED.add(setting);
        return setting;
    }

    private static <E extends Enum<E>> ValueType<E> choice(E[] choices) {
        return new Choice<>(List.of(choices));
    }

    /** Every setting, in order. */
    public static Setting<?>[] values() {
        return DECLARED.toArray(new Setting<?>[0]);
    }

    /** The setting that has this key. */
    public static Optional<Setting<?>> withKey(String key) {
        return DECLARED.stream().filter(setting -> setting.key.equals(key)).findAny();
    }

    public int place() {
        return place;
    }

    public Scope scope() {
        return scope;
    }

    /** The key in a configuration file, such as {@code df_sigma}. */
    public String key() {
        return key;
    }

    /** The flag, such as {@code --df-sigma}. */
    public String flag() {
        return flag;
    }

    public ValueType<T> type() {
        return type;
    }

    /** Whether the value is written as a number, and not as a word or a text. */
    public boolean isNumber() {
        return type instanceof Real || type instanceof Whole;
    }

    /** The default, if there is one. */
    public Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    /** Whether it is learned from the traffic unless it is given. Its default is then only a typical value. */
    public boolean isLearned() {
        return learned;
    }

    public String help() {
        if (learned) {
            return help + " (learned unless given).";
        }
        return help + (fallback == null ? "." : " (default " + type.show(fallback) + ").");
    }

    /**
     * Returns the value that a number, a word or a text stands for, and refuses one outside this setting's limits.
     *
     * @param where what to call the value in the message: its flag, or its file and line
     */
    public T check(Object raw, String where) {
        return type.read(raw, where);
    }

    /** The same, calling the value by its flag. */
    public T check(Object raw) {
        return check(raw, flag());
    }

    @Override
    public int compareTo(Setting<?> other) {
        return Integer.compare(place, other.place);
    }

    @Override
    public String toString() {
        return key;
    }
}
