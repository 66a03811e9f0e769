package whokeyed.runtime.decode;

import java.util.Locale;

/** What a radio says of a digital selective call that it has received. The codes are those of ITU-R M.493, less 100. */
public final class SelectiveCall {
    /** The nature of a call that is not about distress. */
    public static final int NO_NATURE = -1;

    /** What a call is for. */
    public enum Category {
        ROUTINE,
        SAFETY,
        URGENCY,
        DISTRESS;

        public final String word = name().toLowerCase(Locale.ROOT);
    }

    /** The sender's MMSI. */
    public int sender;

    public Category category = Category.ROUTINE;

    /** Who is in distress: the sender of an alert, another vessel in a relay or an acknowledgement, or else 0. */
    public int casualty;

    /** Whether it acknowledges an alert. A vessel cancels its own alert by acknowledging it. */
    public boolean acknowledgement;

    public int nature = NO_NATURE;

    /** The casualty's position, or else the sender's, in Q32 degrees, or {@link Reports#ABSENT}. */
    public long lat;

    public long lon;

    /** Whether this is the call before, again, with its position to 0.0001 of a minute and no longer to a whole one. */
    public boolean refined;

    /** Whether a vessel is in distress by this call. */
    public boolean isAlert() {
        return category == Category.DISTRESS && !acknowledgement;
    }

    /** The nature of distress in words. */
    public String natureInWords() {
        return switch (nature) {
            case 0 -> "fire or explosion";
            case 1 -> "flooding";
            case 2 -> "collision";
            case 3 -> "grounding";
            case 4 -> "listing";
            case 5 -> "sinking";
            case 6 -> "disabled and adrift";
            case 8 -> "abandoning ship";
            case 9 -> "piracy";
            case 10 -> "man overboard";
            case 12 -> "EPIRB emission";
            default -> "undesignated";
        };
    }
}
