package whokeyed.sim.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;

/** NMEA 0183 framing. */
public final class NmeaFraming {
    private NmeaFraming() {}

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
        return tagBlock("c:" + unixMs).getBytes(US_ASCII);
    }

    /** A sentence behind a tag block that names its source. */
    public static byte[] withSource(String source, byte[] sentence) {
        return (tagBlock("s:" + source) + new String(sentence, US_ASCII)).getBytes(US_ASCII);
    }

    /** A sentence from {@link #withSource}, with the time put into its tag block, since a line has only one. */
    public static byte[] withTime(long unixMs, byte[] tagged) {
        String text = new String(tagged, US_ASCII);
        String fields = text.substring(1, text.indexOf('*')) + ",c:" + unixMs;
        return (tagBlock(fields) + new String(withoutTag(tagged), US_ASCII)).getBytes(US_ASCII);
    }

    /** The sentence that {@link #withSource} was given. */
    public static byte[] withoutTag(byte[] tagged) {
        String text = new String(tagged, US_ASCII);
        return text.substring(text.indexOf('\\', 1) + 1).getBytes(US_ASCII);
    }

    private static String tagBlock(String fields) {
        return "\\" + checked(fields) + "\\";
    }

    private static String checked(String body) {
        return String.format(Locale.ROOT, "%s*%02X", body, body.chars().reduce(0, (sum, c) -> sum ^ c));
    }
}
