package whokeyed.sim.sensor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** NMEA fields. A decimal is rounded once, and gives both the text that is sent and the value that it states. */
final class NmeaFields {
    static final double METRES_PER_NM = 1852;
    static final double MPS_PER_KNOT = METRES_PER_NM / 3600;
    static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.SS", Locale.ROOT).withZone(ZoneOffset.UTC);
    static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);

    private NmeaFields() {}

    static BigDecimal decimal(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
    }

    /** To a tenth of a degree, wrapped after rounding so that 359.97 is 0.0. */
    static BigDecimal angle(double degrees) {
        return BigDecimal.valueOf(Math.floorMod(Math.round(degrees * 10), 3600), 1);
    }

    static String reference(boolean relative) {
        return relative ? "R" : "T";
    }
}
