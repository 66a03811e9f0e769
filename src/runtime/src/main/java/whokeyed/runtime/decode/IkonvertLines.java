package whokeyed.runtime.decode;

/**
 * Digital Yacht's iKonvert: PGN, priority, source, destination, timer, data in base 64. What it says of itself starts
 * with {@code $}, and is passed over here, since a port with checksums would refuse it for having none.
 *
 * <pre>!PDGY,127250,2,19,255,481.734,ABY6/3//f/0=</pre>
 */
final class IkonvertLines extends GatewayLines {
    IkonvertLines(N2kBus bus) {
        super(bus);
    }

    @Override
    public boolean isMark(byte b) {
        return b == 'Y';
    }

    @Override
    boolean header(byte[] line, int at, int end) {
        if (line[at] != '!' && line[at] != '$') {
            return false;
        }
        cursor.start(line, at + 1, end);
        return cursor.expect("PDGY,").matches();
    }

    @Override
    public void read(InputLine line, int start) {
        if (line.bytes[start] == '!') {
            super.read(line, start);
        } else if (line.beginIfEnded(start)) {
            line.conclude(DecodeOutcome.IGNORED, start, line.end);
        }
    }

    @Override
    boolean data() {
        message.pgn = cursor.decimal(LARGEST_PGN);
        cursor.expect(',').decimal(LOWEST_PRIORITY);
        message.source = cursor.expect(',').decimal(LAST_ADDRESS);
        cursor.expect(',').decimal(LAST_ADDRESS);
        long seconds = cursor.expect(',').decimal(Integer.MAX_VALUE);
        // The milliseconds have no leading zeros: 486.80 comes before 486.169.
        message.timeUs = seconds * 1_000_000 + (cursor.skip('.') ? cursor.decimal(999) * 1000L : 0);
        message.dated = false;
        return cursor.expect(',').hasMore() && base64();
    }

    /** Only whole groups of four characters are taken, which gives most lost bytes away. */
    private boolean base64() {
        int characters = 0;
        int padding = 0;
        for (int group = 0; cursor.hasMore(); characters++) {
            int c = cursor.next();
            if (c == '=') {
                padding++;
            } else if (padding > 0 || sixBits(c) < 0) {
                return false;
            } else {
                group = group << 6 | sixBits(c);
                if (characters % 4 > 0) {
                    message.append(group >> (6 - 2 * (characters % 4)));
                }
            }
        }
        return characters % 4 == 0 && padding <= 2;
    }

    private static int sixBits(int c) {
        if (c >= 'A' && c <= 'Z') {
            return c - 'A';
        }
        if (c >= 'a' && c <= 'z') {
            return c - 'a' + 26;
        }
        return Fields.isDigit(c) ? c - '0' + 52 : c == '+' ? 62 : c == '/' ? 63 : -1;
    }
}
