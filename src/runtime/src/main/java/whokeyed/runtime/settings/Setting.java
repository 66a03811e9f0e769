package whokeyed.runtime.settings;

import static java.lang.Double.NaN;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Everything that shapes the pipeline's output. Each is a flag, and a key in the configuration file. */
public enum Setting {
    DF_SIGMA("DEG", 3, 0.01, 90, "Error of one bearing, independent from one to the next"),
    DF_SITE_SIGMA("DEG", 1, 0, 45, "Error shared by all bearings of a call"),
    RADAR_SIGMA("DEG", 0.7, 0, 10, "Bearing error of one radar report"),
    DF_OFFSET("DEG", 0, -180, 180, "The finder's mounting offset, taken off each of its bearings"),
    DF_FORWARD("METRES", 0, -1000, 1000, "How far the finder's antenna is ahead of the radar and GPS"),
    DF_STARBOARD("METRES", 0, -1000, 1000, "How far it is to starboard of them"),
    AGRELO_ZERO("AHEAD|NONE", 0, 0, 1, "What an Agrelo finder means by 000: dead ahead, or no bearing"),
    DF_SENTENCE("TEXT", NaN, 0, 0, "How another finder's sentence starts, such as $PABCD"),
    DF_BEARING_FIELD("N", NaN, 1, 500, "Its bearing's field; 1 is the first after the address"),
    DF_REFERENCE("RELATIVE|TRUE|MAGNETIC", 0, 0, 2, "What that bearing is measured from"),
    DF_VALID_FIELD("N", NaN, 1, 500, "Its field that says whether the bearing is valid"),
    DF_VALID_TEXT("TEXT", NaN, 0, 0, "What that field holds when it is, if not A"),
    DF_LEVEL_FIELD("N", NaN, 1, 500, "Its field of signal level"),
    DF_MIN_LEVEL("X", NaN, -4e9, 4e9, "The lowest level at which the bearing is used"),
    SMOOTHING("RDS|RS|DS|NS", 1, 0, 3, "What to smooth: radar and finder, radar, finder, or neither"),
    BATCH("N", 1, 1, 1000, "Bearings to average into one, for a fast finder"),
    UNTRACKED("SHARE", 0.15, 1e-6, 0.99, "Share of callers that no sensor tracks"),
    CALL_GAP("SECONDS", 1, 0.01, 600, "With no level stream, the silence that ends a call"),
    SHORTEST_CALL("SECONDS", 0.05, 0, 600, "A carrier shorter than this gives edges but no call"),
    LAT("DEG", NaN, -90, 90, "Latitude of a fixed station, for AIS"),
    LON("DEG", NaN, -180, 180, "Its longitude"),
    HEADING("DEG", NaN, 0, 360, "True heading of a fixed station, for relative bearings"),
    VARIATION("DEG", NaN, -180, 180, "Magnetic variation, east positive, where no sensor gives it"),
    LEVEL_RATE("HZ", 1000, 0.01, 1e7, "Sample rate of the level stream"),
    LOW("X", NaN, -4e9, 4e9, "The low level, in the stream's units"),
    HIGH("X", NaN, -4e9, 4e9, "The high level"),
    SIGMA("X", NaN, 1e-9, 4e9, "The noise on the levels"),
    SIGMA_HIGH("X", NaN, 1e-9, 4e9, "The noise on the high level, where it differs from --sigma"),
    RISE_RATE("R", 0.1, 0, 1e9, "Switches per second, low to high"),
    FALL_RATE("R", 0.3, 0, 1e9, "Switches per second, high to low"),
    LAG("N", 0, 0, 10_000_000, "Samples of delay to trade for fewer errors, by smoothing"),
    HUM("HZ", NaN, 1, 1000, "Mains frequency whose hum is to be removed"),
    CHANNELS("N", 64, 1, 64, "Level channels to make room for"),
    CARRIER_CHANNEL("N", 0, 0, 63, "The level channel that opens and closes calls"),
    MAX_TARGETS("N", 512, 1, 4096, "Tracks held at once; beyond that the farthest give way"),
    STEP_US("N", 1000, 50, 100_000, "Period of the step in microseconds");

    private final String label;
    private final double fallback;
    private final double min;
    private final double max;
    private final String help;

    Setting(String label, double fallback, double min, double max, String help) {
        this.label = label;
        this.fallback = fallback;
        this.min = min;
        this.max = max;
        this.help = help;
    }

    /** The key in a configuration file, such as {@code df_sigma}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The flag, such as {@code --df-sigma}. */
    public String flag() {
        return "--" + key().replace('_', '-');
    }

    /** What stands for the value in help text. {@code N} is a whole number. */
    public String label() {
        return label;
    }

    /** The default, or NaN when there is none. */
    public double fallback() {
        return fallback;
    }

    /** Whether it is learned from the traffic unless it is given. Its default is then only a typical value. */
    public boolean isLearned() {
        return this == DF_SIGMA
                || this == DF_SITE_SIGMA
                || this == DF_OFFSET
                || this == RADAR_SIGMA
                || this == UNTRACKED;
    }

    public String help() {
        if (isLearned()) {
            return help + " (learned unless given).";
        }
        return help + (Double.isNaN(fallback) ? "." : " (default " + show(fallback) + ").");
    }

    /**
     * Returns a value that is within this setting's limits, and refuses any other.
     *
     * @param where what to call the value in the message: its flag, or its file and line
     */
    public double check(double value, String where) {
        boolean whole = label.equals("N") || isChoice();
        if (!(value >= min && value <= max) || (whole && value != Math.rint(value))) {
            throw new BadInputException(where + " is " + plain(value) + ", but must be a " + (whole ? "whole " : "")
                    + "number from " + plain(min) + " to " + plain(max));
        }
        return value;
    }

    /** Whether the value is a short text, and not a number. */
    public boolean isText() {
        return label.equals("TEXT");
    }

    /** Returns a text of 1 to 40 printable ASCII characters, and refuses any other. */
    public String checkText(String text, String where) {
        if (!text.matches("[ -~]{1,40}")) {
            throw new BadInputException(where + " must be 1 to 40 printable ASCII characters");
        }
        return text;
    }

    /** Whether the value is one of some words, which it stands for by their place in {@link #label()}. */
    public boolean isChoice() {
        return label.contains("|");
    }

    /** The value that a choice's word stands for, in any letter case. */
    public double choose(String word, String where) {
        int index = List.of(label.split("\\|")).indexOf(word.strip().toUpperCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException(where + " is " + word + ", but must be one of " + label.replace("|", ", "));
        }
        return index;
    }

    /** A value as the user would write it. */
    public String show(double value) {
        return isChoice() ? List.of(label.split("\\|")).get((int) value) : plain(value);
    }

    private static String plain(double value) {
        boolean modest = value == 0 || (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e12);
        return modest ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
