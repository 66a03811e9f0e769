package whokeyed.runtime.decode;

/**
 * Actisense's N2K ASCII: time; source, destination and priority; PGN; data.
 *
 * <pre>A120000.100 13FF2 1F112 00163AFF7FFF7FFD</pre>
 */
final class ActisenseLines extends GatewayLines {
    ActisenseLines(N2kBus bus) {
        super(bus);
    }

    @Override
    public boolean isMark(byte b) {
        return b == 'A';
    }

    @Override
    boolean header(byte[] line, int at, int end) {
        if (line[at] != 'A') {
            return false;
        }
        cursor.start(line, at + 1, end);
        message.timeUs = cursor.clockUs(false);
        message.dated = false;
        message.source = (int) cursor.expect(' ').digits(2, 16);
        cursor.digits(3, 16);
        message.pgn = (int) cursor.expect(' ').digits(5, 16);
        return cursor.expect(' ').matches();
    }

    @Override
    boolean data() {
        return hexData("");
    }
}
