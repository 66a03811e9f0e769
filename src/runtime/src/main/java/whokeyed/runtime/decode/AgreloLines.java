package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.runtime.settings.AgreloZero;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * A Doppler finder's bearing from the vehicle's heading, and its quality. A third number is not used.
 *
 * <pre>%136/7    %136.0/9    %136.0/8/158.0</pre>
 */
final class AgreloLines implements LineFormat {
    private static final int LONGEST = 24;

    private final Reports reports;
    private final boolean zeroIsNoBearing;

    AgreloLines(Reports reports, Settings settings) {
        this.reports = reports;
        zeroIsNoBearing = settings.get(Setting.AGRELO_ZERO) == AgreloZero.NONE;
    }

    @Override
    public boolean isMark(byte b) {
        return b == '%';
    }

    @Override
    public int probe(InputLine line) {
        return find(line.bytes, line.end);
    }

    @Override
    public void read(InputLine line, int start) {
        if (line.beginIfEnded(start)) {
            line.conclude(decode(line.bytes, start, line.end), start, line.end);
        }
    }

    @Override
    public boolean endsAtCr(byte[] bytes, int end) {
        return find(bytes, end) != NOT_FOUND;
    }

    private static int find(byte[] line, int end) {
        int at = end - 1;
        while (at >= 0 && at > end - LONGEST && (Fields.isDigit(line[at]) || line[at] == '.' || line[at] == '/')) {
            at--;
        }
        if (at < 0 || line[at] != '%') {
            return NOT_FOUND;
        }
        int slash = slashAfter(line, at, end);
        return slash > at + 1 && slash + 1 < end ? at : NOT_FOUND;
    }

    private DecodeOutcome decode(byte[] line, int start, int end) {
        int slash = slashAfter(line, start, end);
        long bearing = Fields.billionths(line, start + 1, slash);
        long quality = Fields.billionths(line, slash + 1, slashAfter(line, slash, end));
        if (quality == 0 || (bearing == 0 && zeroIsNoBearing)) {
            return DecodeOutcome.IGNORED;
        }
        if (quality < 0 || bearing < 0 || bearing > 360 * Fields.BILLION) {
            return DecodeOutcome.BAD_FIELD;
        }
        reports.bearing(Fields.q32(bearing), North.RELATIVE, ABSENT, ABSENT);
        return DecodeOutcome.USED;
    }

    private static int slashAfter(byte[] line, int from, int end) {
        int at = from + 1;
        while (at < end && line[at] != '/') {
            at++;
        }
        return at;
    }
}
