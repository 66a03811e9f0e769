package whokeyed.runtime.decode;

/** Why some input was not used. */
public enum Refusal {
    GARBAGE("not in any known format"),
    CHECKSUM("the checksum does not match"),
    TAG_CHECKSUM("the tag block's checksum does not match"),
    CUT("cut short: its checksum or line end is missing"),
    TOO_LONG("longer than 8192 bytes"),
    FRAME("a binary frame with a bad CRC"),
    FRAME_KIND("a binary frame of an unknown version, type or length"),
    FIELD("a field that is needed is missing, malformed or out of range"),
    BARE_NUMBERS("plotter text is not taken from a port that carries checksums, NMEA 2000 or KrakenSDR lines"),
    PARTS("plotter text with more or fewer parts than the lines before it"),
    TOO_MANY("more than 512 samples, or a channel above 63");

    private final String reason;

    Refusal(String reason) {
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
