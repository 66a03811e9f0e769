package whokeyed.runtime.settings;

/**
 * The channels of the maritime VHF band, after Appendix 18 of the ITU Radio Regulations. A channel's plain number stands
 * for the frequency on which ships transmit. The coast station's side of a duplex channel is 2000 more, as in 2026.
 */
public final class MarineChannels {
    /** Stands for a frequency that is no channel's, and for a number that is none. */
    public static final int NONE = 0;

    private static final long CHANNEL_60_HZ = 156_025_000;
    private static final long SPACING_HZ = 25_000;
    private static final long DUPLEX_HZ = 4_600_000;
    private static final int SLOTS = 57;
    private static final int SHIP_SIDE = 1000;
    private static final int COAST_SIDE = 2000;

    /** Frequencies this close are one channel. It is less than half of the airband's spacing of 8.33 kHz. */
    private static final long TOLERANCE_HZ = 3000;

    private MarineChannels() {}

    /** Whether two frequencies are the same channel, marine or not. */
    public static boolean same(long oneHz, long otherHz) {
        return Math.abs(oneHz - otherHz) <= TOLERANCE_HZ;
    }

    /** The frequency of a channel, or {@link #NONE}. */
    public static long hertz(int number) {
        int plain = number % SHIP_SIDE;
        int side = number - plain;
        boolean exists = (plain >= 1 && plain <= 28) || (plain >= 60 && plain <= 88);
        if (!exists || side > COAST_SIDE || (side > 0 && !isDuplex(plain))) {
            return NONE;
        }
        // The two series interleave: 60, 1, 61, 2 and so on.
        int slot = plain >= 60 ? 2 * (plain - 60) : 2 * plain - 1;
        return CHANNEL_60_HZ + slot * SPACING_HZ + (side == COAST_SIDE ? DUPLEX_HZ : 0);
    }

    /** The channel of a frequency, or {@link #NONE}. */
    public static int number(long hertz) {
        boolean coast = hertz >= CHANNEL_60_HZ + DUPLEX_HZ - TOLERANCE_HZ;
        long above = hertz - CHANNEL_60_HZ - (coast ? DUPLEX_HZ : 0);
        long slot = Math.floorDiv(above + SPACING_HZ / 2, SPACING_HZ);
        if (slot < 0 || slot >= SLOTS || !same(above, slot * SPACING_HZ)) {
            return NONE;
        }
        int plain = (int) (slot % 2 == 0 ? 60 + slot / 2 : (slot + 1) / 2);
        return !coast ? plain : isDuplex(plain) ? COAST_SIDE + plain : NONE;
    }

    private static boolean isDuplex(int plain) {
        return plain <= 5 || plain == 7 || (plain >= 18 && plain <= 66) || (plain >= 78 && plain <= 86);
    }
}
