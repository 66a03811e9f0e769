package whokeyed.dsp.math;

/**
 * Binary angles: a full turn is 2³², so an {@code int} holds any direction to 8×10⁻⁸ degrees, and the difference of
 * two wraps to the short way round by overflowing. Every input is valid.
 */
public final class Angles {
    static final int QUARTER_TURN = 1 << 30;
    public static final int HALF_TURN = 1 << 31;

    private static final int TABLE_BITS = 10;
    private static final int STEPS = 1 << TABLE_BITS;
    private static final long TWO_PI_Q32 = Q32.of(2 * Math.PI);
    private static final long[] SINE_Q36 = new long[STEPS];
    private static final int[] ARCTANGENT = new int[STEPS + 2];

    static {
        for (int i = 0; i < SINE_Q36.length; i++) {
            SINE_Q36[i] = Math.round(StrictMath.sin(2 * Math.PI * i / STEPS) * 0x1p36);
        }
        for (int i = 0; i < ARCTANGENT.length; i++) {
            ARCTANGENT[i] = ofDegrees(Math.toDegrees(StrictMath.atan((double) i / STEPS)));
        }
    }

    private Angles() {}

    /** The nearest binary angle. For constructors and tests: the step has no floating point. */
    public static int ofDegrees(double degrees) {
        return (int) Math.round(degrees / 360 * 0x1p32);
    }

    /** The binary angle nearest to Q32 degrees. */
    public static int ofDegreesQ32(long degreesQ32) {
        return (int) Math.floorDiv(degreesQ32 + 180, 360);
    }

    /** An angle in Q32 degrees, in [-180, 180). Exact. */
    public static long degreesQ32(int angle) {
        return angle * 360L;
    }

    /** An angle in Q32 degrees, in [0, 360). Exact. */
    public static long compassQ32(int angle) {
        return Integer.toUnsignedLong(angle) * 360;
    }

    /** The sine in Q32, within 3×10⁻¹⁰: the nearest table entry, turned by the rest of the angle. */
    public static long sin(int angle) {
        int index = (angle + (1 << (31 - TABLE_BITS))) >>> (32 - TABLE_BITS);
        long restQ34 = ((angle - (index << (32 - TABLE_BITS))) * TWO_PI_Q32) >> 30;
        long versineQ34 = (restQ34 * restQ34) >> 35;
        long sineOfRestQ34 = restQ34 - ((restQ34 * versineQ34) >> 34) / 3;
        long sine = SINE_Q36[index];
        long cosine = SINE_Q36[(index + STEPS / 4) % STEPS];
        return (sine + ((cosine * sineOfRestQ34 - sine * versineQ34) >> 34) + 8) >> 4;
    }

    /** The cosine in Q32, within 3×10⁻¹⁰. */
    public static long cos(int angle) {
        return sin(angle + QUARTER_TURN);
    }

    /**
     * The angle of a vector, within 0.00001°, for components in any one format within ±2⁶². As with {@link Math#atan2},
     * {@code atan2(east, north)} is a compass bearing. The zero vector gives 0.
     */
    public static int atan2(long y, long x) {
        long absY = Math.abs(y);
        long absX = Math.abs(x);
        // By arithmetic, since a branch on which is larger would be guessed wrong half the time.
        long smaller = absX + ((absY - absX) & ((absY - absX) >> 63));
        long larger = absX + absY - smaller;
        if (larger == 0) {
            return 0;
        }
        int down = Math.max(0, 32 - Long.numberOfLeadingZeros(larger));
        int ratioQ30 = (int) (((smaller >> down) << 30) / (larger >> down));
        int index = ratioQ30 >> (30 - TABLE_BITS);
        long rest = ratioQ30 & ((1 << (30 - TABLE_BITS)) - 1);
        int angle =
                ARCTANGENT[index] + (int) (((ARCTANGENT[index + 1] - ARCTANGENT[index]) * rest) >> (30 - TABLE_BITS));
        if (absY > absX) {
            angle = QUARTER_TURN - angle;
        }
        if (x < 0) {
            angle = HALF_TURN - angle;
        }
        return y < 0 ? -angle : angle;
    }
}
