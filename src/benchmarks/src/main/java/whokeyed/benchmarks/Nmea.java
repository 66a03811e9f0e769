package whokeyed.benchmarks;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Writes the sentences that the benchmarks read. */
final class Nmea {
    private Nmea() {}

    /** Ends {@code text}, which begins with its $ or !, with a checksum and a line end. */
    static byte[] sentence(String text) {
        int sum = text.chars().skip(1).reduce(0, (a, b) -> a ^ b);
        return String.format(Locale.ROOT, "%s*%02X\r\n", text, sum).getBytes(StandardCharsets.US_ASCII);
    }
}
