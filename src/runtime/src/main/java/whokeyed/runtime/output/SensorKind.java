package whokeyed.runtime.output;

/** What a source may measure. A set of kinds is an {@code int} of their bits. */
public enum SensorKind {
    BEARINGS("bearings", "bearings"),
    LEVELS("levels", "level samples"),
    RADAR("radar", "radar targets"),
    AIS("ais", "AIS targets"),
    ADSB("adsb", "ADS-B targets"),
    HEADING("heading", "own heading"),
    POSITION("position", "own position");

    public static final int COUNT = values().length;
    private static final SensorKind[] ALL = values();

    private final String key;
    private final String words;

    SensorKind(String key, String words) {
        this.key = key;
        this.words = words;
    }

    /** The kind with an ordinal, without the copy that {@code values()} makes. */
    public static SensorKind at(int ordinal) {
        return ALL[ordinal];
    }

    /** The name in JSON. */
    public String key() {
        return key;
    }

    /** The name in a message. */
    public String words() {
        return words;
    }

    public int bit() {
        return 1 << ordinal();
    }

    public boolean isIn(int kinds) {
        return (kinds & bit()) != 0;
    }

    /** Whether it is a source of tracks, which is rightly silent when there is nothing to track. */
    public boolean givesTracks() {
        return this == RADAR || this == AIS || this == ADSB;
    }
}
