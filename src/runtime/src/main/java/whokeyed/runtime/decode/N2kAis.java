package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * AIS on NMEA 2000. Every message has the MMSI at byte 1, and those with a position have the longitude at 5 and the
 * latitude at 9. Five bits, which older devices leave off, say whether it was received or is own ship's.
 */
final class N2kAis {
    private static final int LARGEST_MMSI = 999_999_999;
    private static final int NAME_BYTES = 20;

    /** Sent on channel A, sent on channel B, and own data that was not sent. */
    private static final int FIRST_OWN = 2;

    private static final int LAST_OWN = 4;

    /** AIS's own "not available", 102.3 knots, which some receivers convert as if it were a speed. */
    private static final long NO_SPEED = Q32.of(52.6);

    private static final long FASTEST_AIRCRAFT = 300 * Q32.ONE;
    private static final long NO_HEIGHT_CM = 409_500;

    private final TargetReport report = new TargetReport();
    private final N2kMessage message;
    private final Reports reports;

    /** An aircraft's speed should count in tenths of a metre a second, but some receivers use a ship's hundredths. */
    private int aircraftSpeedParts = 10;

    N2kAis(N2kMessage message, Reports reports) {
        this.message = message;
        this.reports = reports;
    }

    /** Messages 1 to 3 and 18. */
    DecodeOutcome position() {
        begin();
        placeVessel();
        return send(18, message.bits(20, 3, 5));
    }

    /** Message 19, whose five bits lie across two bytes. */
    DecodeOutcome extendedPosition() {
        begin();
        placeVessel();
        name(32);
        size(24);
        return send(18, message.bits(52, 6, 2) | message.bits(53, 0, 3) << 2);
    }

    /** Message 4. Its time is not taken, since a stranger's clock may be anywhere. */
    DecodeOutcome baseStation() {
        begin();
        place();
        report.speed = 0;
        return send(13, message.bits(20, 3, 5));
    }

    /** Message 9. */
    DecodeOutcome aircraft() {
        begin();
        place();
        if (message.speed(16, aircraftSpeedParts) > FASTEST_AIRCRAFT) {
            aircraftSpeedParts = 100;
        }
        move(aircraftSpeedParts, FASTEST_AIRCRAFT);
        long heightCm = message.unsigned(21, 4);
        report.aircraft = true;
        report.height = heightCm < 0 || heightCm >= NO_HEIGHT_CM ? ABSENT : heightCm * Q32.ONE / 100;
        return send(18, message.bits(20, 3, 5));
    }

    /** Message 5. */
    DecodeOutcome classAStatic() {
        begin();
        name(16);
        size(37);
        return send(16 + NAME_BYTES, message.bits(74, 0, 5));
    }

    /** Part A of message 24. */
    DecodeOutcome classBName() {
        begin();
        name(5);
        return send(5 + NAME_BYTES, message.bits(25, 0, 5));
    }

    /** Part B of message 24. */
    DecodeOutcome classBStatic() {
        begin();
        size(20);
        return send(28, message.bits(33, 0, 5));
    }

    /** Length, beam, and the antenna's distance from starboard and from the bow, which is taken for amidships if absent. */
    private void size(int at) {
        int length = metres(at, 0);
        int beam = metres(at + 2, 0);
        int toStarboard = Math.min(beam, metres(at + 4, beam / 2));
        int toBow = Math.min(length, metres(at + 6, length / 2));
        report.size(toBow, length - toBow, beam - toStarboard, toStarboard);
    }

    private int metres(int at, int otherwise) {
        long tenths = message.unsigned(at, 2);
        return tenths == ABSENT ? otherwise : (int) (tenths + 5) / 10;
    }

    private void begin() {
        long mmsi = message.unsigned(1, 4);
        report.begin(true, mmsi < 0 || mmsi > LARGEST_MMSI ? 0 : (int) mmsi);
    }

    private void placeVessel() {
        place();
        move(100, NO_SPEED);
        report.heading = message.compass(21);
    }

    private void place() {
        long lon = message.coordinate(5, 180);
        long lat = message.coordinate(9, 90);
        if (lat != ABSENT && lon != ABSENT) {
            report.lat = lat;
            report.lon = lon;
        }
    }

    /** 14 course, 16 speed. */
    private void move(int speedParts, long fastest) {
        long speed = message.speed(16, speedParts);
        report.course = message.compass(14);
        report.speed = speed > fastest ? ABSENT : speed;
    }

    /** A name is padded with any of space, @, 0 and 255. */
    private void name(int from) {
        for (int at = from; at < from + NAME_BYTES; at++) {
            int c = message.bits(at, 0, 8);
            if (c == '@' || c == 0 || c == 0xFF) {
                break;
            }
            report.name.append(c);
        }
        report.name.stripEnd();
    }

    private DecodeOutcome send(int neededBytes, int transceiver) {
        if (message.length < neededBytes) {
            return DecodeOutcome.BAD_FIELD;
        }
        boolean own = transceiver >= FIRST_OWN && transceiver <= LAST_OWN;
        report.heading = own ? report.heading : ABSENT;
        boolean empty = report.lat == ABSENT && report.name.length() == 0 && report.reach == ABSENT;
        if (report.number == 0 || (empty && report.heading == ABSENT)) {
            return DecodeOutcome.IGNORED;
        }
        if (own) {
            reports.ownReport(report);
        } else {
            reports.target(report);
        }
        return DecodeOutcome.USED;
    }
}
