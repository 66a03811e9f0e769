package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/**
 * What an ADS-B receiver has heard of one aircraft, as dump1090 and readsb write it on port 30003. A call sign, a position
 * and a velocity each come in a line of their own.
 *
 * <pre>MSG,3,1,1,406B90,1,2026/12/21,15:57:31.520,2026/12/21,15:57:31.520,,36000,,,51.14566,7.24430,,,,,,0</pre>
 */
final class BaseStationLines implements LineFormat {
    private static final int LONGEST = 200;
    private static final int FIELDS = 22;

    private static final int TYPE = 1;
    private static final int ADDRESS = 4;
    private static final int DATE = 6;
    private static final int TIME = 7;
    private static final int CALL_SIGN = 10;
    private static final int FEET = 11;
    private static final int KNOTS = 12;
    private static final int TRACK = 13;
    private static final int LAT = 14;
    private static final int LON = 15;
    private static final int ON_GROUND = 21;

    private static final int SURFACE_POSITION = 2;
    private static final int LAST_TYPE = 8;
    private static final int ADDRESS_DIGITS = 6;

    /** The limits of a transponder's altitude code. */
    private static final long LOWEST_FEET = -1200;

    private static final long HIGHEST_FEET = 126_750;
    private static final long FOOT = Q32.of(0.3048);

    private final Reports reports;
    private final Fields fields = new Fields();
    private final TargetReport report = new TargetReport();

    BaseStationLines(Reports reports) {
        this.reports = reports;
    }

    @Override
    public boolean isMark(byte b) {
        return b == 'G';
    }

    @Override
    public int probe(InputLine line) {
        return find(line.bytes, line.end);
    }

    @Override
    public void read(InputLine line, int start) {
        line.portBarsBareNumbers = true;
        if (line.beginIfEnded(start)) {
            fields.split(line.bytes, start, line.end);
            line.conclude(decode(line.bytes), start, line.end);
        }
    }

    @Override
    public boolean endsAtCr(byte[] bytes, int end) {
        return find(bytes, end) != NOT_FOUND;
    }

    private static int find(byte[] line, int end) {
        for (int at = end - 4; at >= Math.max(0, end - LONGEST); at--) {
            if (line[at] == 'M' && line[at + 1] == 'S' && line[at + 2] == 'G' && line[at + 3] == ',') {
                return at;
            }
        }
        return NOT_FOUND;
    }

    /** There is no checksum, so the number of fields must show that none has been lost. */
    private DecodeOutcome decode(byte[] line) {
        int type = fields.whole(TYPE, LAST_TYPE);
        int address = address(line);
        if (fields.count() != FIELDS || type < 1 || address < 0) {
            return DecodeOutcome.BAD_FIELD;
        }
        report.begin(false, address);
        report.adsb = true;
        report.aircraft = true;
        if (!position()) {
            return DecodeOutcome.BAD_FIELD;
        }
        report.onGround = type == SURFACE_POSITION || fields.billionths(ON_GROUND) == -Fields.BILLION;
        report.height = report.onGround ? ABSENT : height(line);
        report.speed = fields.knots(KNOTS);
        report.course = fields.compass(TRACK);
        fields.name(CALL_SIGN, report.name);
        localTime(line);
        if (report.lat == ABSENT && report.height == ABSENT && report.speed == ABSENT && report.name.length() == 0) {
            return DecodeOutcome.IGNORED;
        }
        reports.target(report);
        return DecodeOutcome.USED;
    }

    /** Six hex digits, after a tilde if ICAO has not allotted them. Anything else gives a negative number. */
    private int address(byte[] line) {
        int at = fields.end(ADDRESS) - ADDRESS_DIGITS;
        int before = at - fields.start(ADDRESS);
        if (before != 0 && (before != 1 || line[at - 1] != '~')) {
            return -1;
        }
        int digits = Fields.hexPair(line, at) << 16 | Fields.hexPair(line, at + 2) << 8 | Fields.hexPair(line, at + 4);
        return digits | before * TargetReport.NOT_ICAO;
    }

    /** Returns false for half a position, or a damaged one. Some receivers write zeros for none. */
    private boolean position() {
        long lat = fields.number(LAT, -90, 90);
        long lon = fields.number(LON, -180, 180);
        if (lat == ABSENT || lon == ABSENT) {
            return fields.billionths(LAT) == ABSENT && fields.billionths(LON) == ABSENT;
        }
        if (lat != 0 || lon != 0) {
            report.lat = lat;
            report.lon = lon;
        }
        return true;
    }

    /** An H after the feet marks a height by satellite, and not by pressure. */
    private long height(byte[] line) {
        int from = fields.start(FEET);
        int to = fields.end(FEET);
        long feet = Fields.billionths(line, from, to > from && line[to - 1] == 'H' ? to - 1 : to) / Fields.BILLION;
        return feet < LOWEST_FEET || feet > HIGHEST_FEET ? ABSENT : feet * FOOT;
    }

    /** {@code 2026/12/21} and {@code 15:57:31.520}. */
    private void localTime(byte[] line) {
        int date = fields.start(DATE);
        int time = fields.start(TIME);
        if (fields.end(DATE) - date != 10 || fields.end(TIME) - time < 8) {
            return;
        }
        long year = Fields.digits(line, date, 4);
        long day = LoggedTime.day(year, Fields.digits(line, date + 5, 2), Fields.digits(line, date + 8, 2));
        long hours = Fields.digits(line, time, 2);
        long minutes = Fields.digits(line, time + 3, 2);
        long secondsUs = Fields.billionths(line, time + 6, fields.end(TIME)) / 1000;
        if (day != ABSENT
                && year >= 1970
                && isBelow(hours, 24)
                && isBelow(minutes, 60)
                && isBelow(secondsUs, 61_000_000)) {
            reports.localTime(((day * 24 + hours) * 60 + minutes) * 60_000_000 + secondsUs);
        }
    }

    private static boolean isBelow(long value, long limit) {
        return value >= 0 && value < limit;
    }
}
