package whokeyed.runtime.decode;

/**
 * Yacht Devices' RAW, a CAN frame to a line: time, received or transmitted, identifier, data.
 *
 * <pre>12:00:00.100 R 09F11213 00 16 3A FF 7F FF 7F FD</pre>
 */
final class YachtDevicesLines extends GatewayLines {
    /** A PGN whose middle byte is below this has a destination in place of its low byte. */
    private static final int FIRST_BROADCAST = 0xF0;

    YachtDevicesLines(N2kBus bus) {
        super(bus);
    }

    @Override
    public boolean isMark(byte b) {
        return b == ':';
    }

    /** The identifier is 3 bits of priority, 18 of PGN and 8 of source. */
    @Override
    boolean header(byte[] line, int at, int end) {
        if (at + 2 >= end || line[at + 2] != ':') {
            return false;
        }
        cursor.start(line, at, end);
        message.timeUs = cursor.clockUs(true);
        message.dated = false;
        int direction = cursor.expect(' ').next();
        int identifier = (int) cursor.expect(' ').digits(8, 16);
        message.source = identifier & 0xFF;
        message.pgn = identifier >> 8 & ((identifier >> 16 & 0xFF) < FIRST_BROADCAST ? 0x3FF00 : 0x3FFFF);
        return cursor.matches() && (direction == 'R' || direction == 'T');
    }

    @Override
    boolean data() {
        return hexData(" ") && message.length <= N2kMessage.FRAME_BYTES;
    }

    @Override
    boolean isWhole() {
        return message.length == N2kMessage.FRAME_BYTES;
    }
}
