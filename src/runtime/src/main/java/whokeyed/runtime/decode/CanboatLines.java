package whokeyed.runtime.decode;

/**
 * canboat's plain form, of whole messages or of frames: time, priority, PGN, source, destination, length, data.
 *
 * <pre>2024-06-01T12:00:00.100Z,2,127250,15,255,8,ff,2b,c2,ff,7f,ff,7f,fd</pre>
 */
final class CanboatLines extends GatewayLines {
    /** NMEA 2000's lowest. With a lower number, a line may as well be any table with a time in its first column. */
    private static final int FIRST_PGN = 59_392;

    /** What ISO 11783's transport protocol can carry. */
    private static final int LONGEST = 1785;

    private static final int DATE_LENGTH = 11;

    private final LoggedTime time = new LoggedTime();
    private int statedLength;
    private boolean heard;

    CanboatLines(N2kBus bus) {
        super(bus);
    }

    @Override
    public boolean isMark(byte b) {
        return b == ':';
    }

    /** The time of day is what is found, since a log that was converted from another form may have no date. */
    @Override
    public int probe(InputLine line) {
        int clock = super.probe(line);
        if (clock >= DATE_LENGTH && time.read(line.bytes, clock - DATE_LENGTH, line.end) > clock && time.isIso) {
            message.timeUs = time.unixUs;
            message.dated = true;
            return clock - DATE_LENGTH;
        }
        return clock;
    }

    @Override
    boolean header(byte[] line, int at, int end) {
        if (at + 2 >= end || line[at + 2] != ':') {
            return false;
        }
        cursor.start(line, at, end);
        message.timeUs = cursor.clockUs(true);
        message.dated = false;
        if (!cursor.skip('Z') && (cursor.skip('+') || cursor.skip('-'))) {
            cursor.digits(2, 10);
            cursor.skip(':');
            cursor.digits(2, 10);
        }
        cursor.expect(',').decimal(LOWEST_PRIORITY);
        message.pgn = cursor.expect(',').decimal(LARGEST_PGN);
        message.source = cursor.expect(',').decimal(LAST_ADDRESS);
        cursor.expect(',').decimal(LAST_ADDRESS);
        statedLength = cursor.expect(',').decimal(LONGEST);
        return cursor.matches() && (heard || message.pgn >= FIRST_PGN);
    }

    /** A short frame may be padded to eight bytes. */
    @Override
    boolean data() {
        heard = true;
        int wanted = Math.min(statedLength, N2kMessage.MOST_BYTES);
        boolean wellFormed =
                hexData(",") && message.length >= wanted && message.length <= Math.max(wanted, N2kMessage.FRAME_BYTES);
        message.length = wanted;
        return wellFormed;
    }

    @Override
    boolean isWhole() {
        return true;
    }

    @Override
    public void restart() {
        super.restart();
        heard = false;
    }
}
