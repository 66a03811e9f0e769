package whokeyed.benchmarks;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Writes the sentences that the benchmarks read. */
final class Nmea {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Nmea() {}

    /** Ends {@code text}, which begins with its $ or !, with a checksum and a line end. */
    static byte[] sentence(String text) {
        int sum = text.chars().skip(1).reduce(0, (a, b) -> a ^ b);
        return (text + "*" + HEX.toHexDigits((byte) sum) + "\r\n").getBytes(StandardCharsets.US_ASCII);
    }

    static byte[] ttm(int number, double rangeM, double bearingDeg, double knots, double courseDeg) {
        return sentence("$RATTM," + number + "," + Math.round(rangeM / 1.852) / 1000.0 + "," + compass(bearingDeg)
                + ",T," + Math.round(knots * 10) / 10.0 + "," + compass(courseDeg) + ",T,,,N,,T,,,A");
    }

    static byte[] bearing(double degrees) {
        return sentence("$PWKYB," + compass(degrees) + ",T,");
    }

    /** AIS message 1. */
    static byte[] position(int mmsi, double lat, double lon, double knots, double courseDeg) {
        long[] values = {
            1, mmsi, Math.round(knots * 10), Math.round(lon * 600_000), Math.round(lat * 600_000), tenths(courseDeg)
        };
        int[] starts = {0, 8, 50, 61, 89, 116};
        int[] widths = {6, 30, 10, 28, 27, 12};
        int[] sixes = new int[28];
        for (int field = 0; field < values.length; field++) {
            for (int bit = 0; bit < widths[field]; bit++) {
                int at = starts[field] + widths[field] - 1 - bit;
                sixes[at / 6] |= (int) ((values[field] >> bit) & 1) << (5 - at % 6);
            }
        }
        StringBuilder text = new StringBuilder("!AIVDM,1,1,,A,");
        for (int six : sixes) {
            text.append((char) (six + (six < 40 ? 48 : 56)));
        }
        return sentence(text + ",0");
    }

    private static double compass(double degrees) {
        return tenths(degrees) / 10.0;
    }

    private static int tenths(double degrees) {
        return Math.floorMod(Math.round(degrees * 10), 3600);
    }
}
