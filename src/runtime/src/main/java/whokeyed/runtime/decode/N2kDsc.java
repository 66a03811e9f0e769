package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

/**
 * A digital selective call on NMEA 2000. By byte: 0 format, 1 category, 2 sender, 7 nature or first telecommand, 21 a
 * telephone number that starts with its own length. After that: 0 latitude, 4 longitude, 12 the vessel in distress.
 */
final class N2kDsc {
    /** The codes are those of ITU-R M.493. */
    private static final int FIRST_CODE = 100;

    private static final int TO_AREA = 102;
    private static final int SAFETY = 108;
    private static final int URGENCY = 110;
    private static final int DISTRESS = 112;
    private static final int ACKNOWLEDGEMENT = 110;
    private static final int RELAY = 112;
    private static final int UNDESIGNATED = 107;
    private static final int TELEPHONE = 21;

    private final SelectiveCall call = new SelectiveCall();
    private final N2kMessage message;
    private final Reports reports;

    N2kDsc(N2kMessage message, Reports reports) {
        this.message = message;
        this.reports = reports;
    }

    DecodeOutcome call() {
        if (message.length <= TELEPHONE) {
            return DecodeOutcome.BAD_FIELD;
        }
        int format = message.bits(0, 0, 8);
        int sender = mmsi(2);
        // In a call to an area the address may be the area's, which nothing tells from an MMSI.
        if (format == TO_AREA || sender == 0) {
            return DecodeOutcome.IGNORED;
        }
        boolean own = format == DISTRESS;
        call.sender = sender;
        call.category = switch (own ? DISTRESS : message.bits(1, 0, 8)) {
            case DISTRESS -> SelectiveCall.Category.DISTRESS;
            case URGENCY -> SelectiveCall.Category.URGENCY;
            case SAFETY -> SelectiveCall.Category.SAFETY;
            default -> SelectiveCall.Category.ROUTINE;
        };
        int telephoneBytes = message.bits(TELEPHONE, 0, 8);
        // With a length that cannot be, nothing after it can be found.
        int rest = telephoneBytes < 2 ? message.length : TELEPHONE + telephoneBytes;
        long lat = message.coordinate(rest, 90);
        long lon = message.coordinate(rest + 4, 180);
        call.lat = lon == ABSENT ? ABSENT : lat;
        call.lon = lat == ABSENT ? ABSENT : lon;
        casualty(own, mmsi(rest + 12));
        reports.selectiveCall(call);
        return DecodeOutcome.USED;
    }

    /**
     * In another station's call, byte 7 may be a nature or a telecommand: 110 is a man overboard or an acknowledgement.
     * In that doubt the alert stands, unless it is the casualty who calls, and so cancels.
     */
    private void casualty(boolean own, int named) {
        boolean distress = call.category == SelectiveCall.Category.DISTRESS;
        int code = message.bits(7, 0, 8);
        boolean isNature = code >= FIRST_CODE && code <= RELAY && (own || (code != ACKNOWLEDGEMENT && code != RELAY));
        call.casualty = !distress ? 0 : own && named == 0 ? call.sender : named;
        call.nature = distress ? (isNature ? code : UNDESIGNATED) - FIRST_CODE : SelectiveCall.NO_NATURE;
        call.acknowledgement = distress && !own && code == ACKNOWLEDGEMENT && named == call.sender;
    }

    /** An address is five bytes of two digits each: the MMSI and a tenth digit. Anything else gives 0. */
    private int mmsi(int from) {
        long address = 0;
        for (int at = from; at < from + 5; at++) {
            int pair = message.bits(at, 0, 8);
            if (pair > 99) {
                return 0;
            }
            address = address * 100 + pair;
        }
        return (int) (address / 10);
    }
}
