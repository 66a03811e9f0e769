package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/** Digital selective calls: DSC, and the DSE that refines its position. */
final class DscSentences {
    private static final int DISTRESS = 12;
    private static final int URGENCY = 10;
    private static final int SAFETY = 8;
    private static final int DISTRESS_ACKNOWLEDGEMENT = 10;
    private static final int POSITION_REPORT = 21;
    private static final int FINE_POSITION = 0;

    /** DSE counts in this many parts of a minute. */
    private static final int PARTS = 10_000;

    private final SelectiveCall call = new SelectiveCall();
    private final Fields fields;
    private final Reports reports;

    /** The last call's position as it was sent, until it has been refined. */
    private long position = -1;

    DscSentences(Fields fields, Reports reports) {
        this.fields = fields;
        this.reports = reports;
    }

    /**
     * Fields: 1 format, 2 sender, 3 category, 4 nature or first telecommand, 6 position, 8 the vessel in distress and 9
     * its nature, where another station sends them.
     */
    DecodeOutcome dsc() {
        position = -1;
        int format = fields.whole(1, 199);
        int sender = mmsi(2);
        if (format < 0 || sender <= 0) {
            return DecodeOutcome.BAD_FIELD;
        }
        boolean own = format % 100 == DISTRESS;
        int first = code(4);
        call.sender = sender;
        call.category = switch (own ? DISTRESS : code(3)) {
            case DISTRESS -> SelectiveCall.Category.DISTRESS;
            case URGENCY -> SelectiveCall.Category.URGENCY;
            case SAFETY -> SelectiveCall.Category.SAFETY;
            default -> SelectiveCall.Category.ROUTINE;
        };
        boolean distress = call.category == SelectiveCall.Category.DISTRESS;
        int named = Math.max(0, mmsi(8));
        call.casualty = !distress ? 0 : own && named == 0 ? sender : named;
        call.nature = !distress ? SelectiveCall.NO_NATURE : own ? first : code(9);
        call.acknowledgement = distress && !own && first == DISTRESS_ACKNOWLEDGEMENT;
        call.refined = false;
        // In other calls the field holds a channel or a frequency.
        position = distress || first == POSITION_REPORT ? fields.digits(6, 10) : -1;
        // The whole minutes are cut off, not rounded, so the middle of that minute is the best guess.
        place(PARTS / 2, PARTS / 2);
        reports.selectiveCall(call);
        return DecodeOutcome.USED;
    }

    /** Fields: 4 sender, then pairs of a code and its data. */
    DecodeOutcome dse() {
        for (int field = 5; position >= 0 && mmsi(4) == call.sender && field < fields.count(); field += 2) {
            long decimals = fields.digits(field + 1, 8);
            if (code(field) == FINE_POSITION && decimals >= 0) {
                place(decimals / PARTS, decimals % PARTS);
                position = -1;
                call.refined = true;
                reports.selectiveCall(call);
                return DecodeOutcome.USED;
            }
        }
        return DecodeOutcome.IGNORED;
    }

    /** The position is a quadrant (NE, NW, SE, SW), ddmm and dddmm. Ten nines say that it is not known. */
    private void place(long latParts, long lonParts) {
        long quadrant = position / 1_000_000_000;
        long lat = degrees(position / 100_000 % 10_000, latParts, 90);
        long lon = degrees(position % 100_000, lonParts, 180);
        if (position < 0 || quadrant > 3 || lat == ABSENT || lon == ABSENT) {
            position = -1;
        }
        call.lat = position < 0 ? ABSENT : quadrant >= 2 ? -lat : lat;
        call.lon = position < 0 ? ABSENT : quadrant % 2 == 1 ? -lon : lon;
    }

    private static long degrees(long degreesAndMinutes, long parts, int limit) {
        long minutes = degreesAndMinutes / 100 * 60 + degreesAndMinutes % 100;
        boolean valid = degreesAndMinutes % 100 < 60 && minutes <= limit * 60L;
        return valid ? Math.min(limit * Q32.ONE, (minutes * PARTS + parts) * Q32.ONE / (60 * PARTS)) : ABSENT;
    }

    private int code(int field) {
        return fields.whole(field, 199) % 100;
    }

    /** An address is the MMSI and a tenth digit, which some radios leave off. */
    private int mmsi(int field) {
        long address = fields.digits(field, 10);
        return (int) (address >= 0 ? address / 10 : fields.digits(field, 9));
    }
}
