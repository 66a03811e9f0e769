package whokeyed.sim.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;

/** NMEA 0183 framing. */
public final class Sentences {
    private Sentences() {}

    /** {@code $body*hh} and CR LF. */
    public static byte[] sentence(String body) {
        return ("$" + checked(body) + "\r\n").getBytes(US_ASCII);
    }

    /** {@code !body*hh} and CR LF, for a sentence that carries another protocol's bits. */
    static byte[] encapsulated(String body) {
        return ("!" + checked(body) + "\r\n").getBytes(US_ASCII);
    }

    /** The tag block that gives a line of a plain log its time. */
    public static byte[] timeTag(long unixMs) {
        return ("\\" + checked("c:" + unixMs) + "\\").getBytes(US_ASCII);
    }

    private static String checked(String body) {
        return String.format(Locale.ROOT, "%s*%02X", body, body.chars().reduce(0, (sum, c) -> sum ^ c));
    }
}
