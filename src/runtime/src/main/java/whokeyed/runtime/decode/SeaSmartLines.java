package whokeyed.runtime.decode;

/**
 * SeaSmart's sentence, which always has a checksum: PGN, time, source, data, all in hex.
 *
 * <pre>$PCDIN,01F119,00000000,0F,2AAF00D1067414FF*59</pre>
 */
final class SeaSmartLines implements LineFormat {
    private static final int TIME_DIGITS = 8;
    private static final int CHECKSUM_LENGTH = 3;

    private final Cursor cursor = new Cursor();
    private final N2kBus bus;

    SeaSmartLines(N2kBus bus) {
        this.bus = bus;
    }

    @Override
    public boolean isMark(byte b) {
        return b == 'C';
    }

    /** It must be the line's last sentence, and not one that a comment quotes. */
    @Override
    public int probe(InputLine line) {
        int at = line.end - 1;
        while (at > 0 && line.bytes[at] != '$' && line.bytes[at] != '!') {
            at--;
        }
        cursor.start(line.bytes, at, line.end);
        return cursor.expect("$PCDIN,").matches() && line.bytes[0] != '#' ? at : NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        int star = line.star();
        int sum = 0;
        for (int at = start + 1; at < star; at++) {
            sum ^= line.bytes[at] & 0xFF;
        }
        if (star < start || sum != Fields.hexPair(line.bytes, star + 1)) {
            line.refuse(star < start ? Refusal.CUT : Refusal.CHECKSUM);
            return;
        }
        line.portSendsChecksums = true;
        line.portBarsBareNumbers = true;
        cursor.start(line.bytes, cursor.position(), star);
        if (fill(bus.message)) {
            bus.read(line, start, star + CHECKSUM_LENGTH);
        } else {
            line.begin(start, star + CHECKSUM_LENGTH);
            line.conclude(DecodeOutcome.BAD_FIELD, start, star + CHECKSUM_LENGTH);
        }
    }

    /** The time is mostly milliseconds in hex. Some gateways write it in base 32, and that is left out. */
    private boolean fill(N2kMessage message) {
        message.pgn = (int) cursor.digits(6, 16);
        cursor.expect(',');
        long ms = 0;
        for (int i = 0; i < TIME_DIGITS; i++) {
            int digit = Fields.hex(cursor.next());
            ms = ms < 0 || digit < 0 ? -1 : ms << 4 | digit;
        }
        message.timeUs = ms < 0 ? Reports.ABSENT : ms * 1000;
        message.dated = false;
        message.source = (int) cursor.expect(',').digits(2, 16);
        message.length = 0;
        for (cursor.expect(','); cursor.hasMore(); ) {
            message.append(cursor.digits(2, 16));
        }
        return cursor.matches();
    }
}
