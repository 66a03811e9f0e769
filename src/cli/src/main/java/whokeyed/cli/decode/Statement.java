package whokeyed.cli.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import whokeyed.dsp.math.Q32;

/** One thing that a line said. A value that is absent is left out. */
record Statement(String type, Map<String, Object> facts) {
    private static final int ANGLE_DECIMALS = 3;

    /** AIS resolves 1/600000 of a degree, and eight decimals hold that to a three-hundredth. */
    private static final int POSITION_DECIMALS = 8;

    Statement(String type) {
        this(type, new LinkedHashMap<>());
    }

    Statement with(String key, Object value) {
        facts.put(key, value);
        return this;
    }

    Statement word(String key, Enum<?> value) {
        return with(key, value.name().toLowerCase(Locale.ROOT));
    }

    Statement number(String key, long q32, int decimals) {
        return q32 == ABSENT ? this : with(key, trimmed(rounded(q32, decimals)));
    }

    /** Q32 degrees, in [0, 360) also after rounding. */
    Statement compass(String key, long degrees) {
        if (degrees == ABSENT) {
            return this;
        }
        BigDecimal rounded = rounded(Math.floorMod(degrees, 360 * Q32.ONE), ANGLE_DECIMALS);
        return with(key, trimmed(rounded.remainder(BigDecimal.valueOf(360))));
    }

    Statement angle(String key, Compass.Angle angle) {
        return compass(key, angle.degrees()).word("reference", angle.north());
    }

    Statement place(long lat, long lon) {
        return number("lat", lat, POSITION_DECIMALS).number("lon", lon, POSITION_DECIMALS);
    }

    Statement motion(long speed, long course) {
        return number("speed_m_s", speed, 3).compass("course_deg", course);
    }

    /** Without trailing zeros, but with one decimal at least. */
    static BigDecimal trimmed(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        return bare.setScale(Math.max(1, bare.scale()), RoundingMode.UNNECESSARY);
    }

    private static BigDecimal rounded(long q32, int decimals) {
        return BigDecimal.valueOf(q32).divide(BigDecimal.valueOf(Q32.ONE), decimals, RoundingMode.HALF_UP);
    }
}
