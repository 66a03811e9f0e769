package whokeyed.runtime.output;

/** Something that the user should know about, said once. */
public enum Notice {
    NO_HEADING_FOR_ANTENNA("an offset antenna, but no heading: it is taken to be at the radar"),
    NO_FINDER_HEADING(
            "relative bearings from a finder that has a place of its own: give heading in its [finder] table"),
    NO_STATION(
            "a radar, but no own position: it is taken to be at the first finder; connect a GPS, or give --lat and --lon"),
    UNSET_HEADING(
            "a KrakenSDR gives a heading of 0, as it does when none is set, so its array is taken to point north"),
    FINDER_UNPLACED("a finder has no place, and its bearings are unused: give lat and lon for it, or for the station"),
    FINDER_TOO_FAR("a finder is over 120 NM from the station, and its bearings are unused: check lat and lon"),
    TWO_BEARINGS(
            "bearings go to and fro between two directions: there are two callers at once, or two finders that need telling apart by a tag block or a port each"),
    CARRIER_OF_WHICH(
            "bearings on several frequencies: the level stream times no calls until --frequency says which is its own"),

    GAP("level samples are missing; gaps are predicted across, and counted"),
    DRIFT(
            "a level sensor's clock is over 1% from --level-rate; check that setting, as the switching rates depend on it"),
    COUNTER_RESTART("a level sensor has restarted its counter; restarts are counted"),
    NO_CARRIER("bearings while the carrier is off: they belong to no call, and are counted as unused"),
    TOO_MANY_CHANNELS("samples on a channel beyond --channels: they are counted as bad frames"),
    TOO_MANY_CALLS(
            "calls on more frequencies at once than --max-calls: the bearings of the later ones are dropped, and counted"),
    TOO_MANY_FINDERS("more than 8 finders: the bearings of the later ones are dropped, and counted"),
    TOO_MANY_SOURCES("more than 16 sources of one kind: the later ones are taken for one"),
    TOO_MANY_TARGETS("more targets than --max-targets: the farthest are dropped");

    private final String message;

    Notice(String message) {
        this.message = message;
    }

    String message() {
        return message;
    }
}
