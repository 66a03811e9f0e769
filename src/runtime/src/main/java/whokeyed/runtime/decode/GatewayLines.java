package whokeyed.runtime.decode;

/** The text in which a gateway writes NMEA 2000 with no checksum: a header that is known by its shape, and then the data. */
abstract class GatewayLines implements LineFormat {
    static final int LAST_ADDRESS = 255;
    static final int LOWEST_PRIORITY = 7;

    /** A PGN has 17 bits, and gateways give larger numbers to messages of their own. */
    static final int LARGEST_PGN = 999_999;

    final Cursor cursor = new Cursor();
    final N2kMessage message;
    private final N2kBus bus;

    GatewayLines(N2kBus bus) {
        this.bus = bus;
        message = bus.message;
    }

    /** Whether a header starts at {@code at}. If so it fills in the message, and leaves the cursor before the data. */
    abstract boolean header(byte[] line, int at, int end);

    /** Appends the data to the message, and says whether it was well formed. */
    abstract boolean data();

    /** Whether the data cannot have been cut, so that the line's end need not be seen. */
    boolean isWhole() {
        return false;
    }

    @Override
    public int probe(InputLine line) {
        int at = line.end - 1;
        while (at >= 0 && !header(line.bytes, at, line.end)) {
            at--;
        }
        return at;
    }

    @Override
    public void read(InputLine line, int start) {
        line.portBarsBareNumbers = true;
        message.length = 0;
        boolean wellFormed = data();
        if (wellFormed && (line.ended || isWhole())) {
            bus.read(line, start, line.end);
        } else {
            line.refuse(line.ended ? Refusal.FIELD : Refusal.CUT);
        }
    }

    @Override
    public void restart() {
        bus.restart();
    }

    /** Takes the rest of the line as pairs of hex digits, each after a separator, which may be empty. */
    final boolean hexData(String separator) {
        while (cursor.hasMore()) {
            message.append(cursor.expect(separator).digits(2, 16));
        }
        return cursor.matches();
    }
}
