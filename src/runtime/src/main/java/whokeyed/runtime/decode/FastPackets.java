package whokeyed.runtime.decode;

import java.util.Arrays;

/**
 * Joins the CAN frames of NMEA 2000's fast packets. A packet that has lost a frame is dropped whole.
 *
 * <pre>
 * first frame:  | sequence:3 0:5     | length | 6 bytes |
 * later frames: | sequence:3 index:5 | 7 bytes          |
 * </pre>
 */
final class FastPackets {
    /** A packet takes some milliseconds, so a real bus has only a few under way. Beyond these, the oldest is dropped. */
    static final int MOST_AT_ONCE = 32;

    private static final int FIRST_BYTES = 6;
    private static final int LATER_BYTES = 7;

    /** A transponder may interleave the packets of its two channels. One that is further behind has been abandoned. */
    private static final int MOST_BEHIND = 2;

    /** Generous, since some logs give whole seconds. */
    private static final long LONGEST_US = 2_000_000;

    private static final class Packet {
        private final N2kMessage message = new N2kMessage();
        private int sequence;
        private int fullLength;
        private int nextIndex;

        /** Its place in the order in which packets began, or 0 for a free slot. */
        private long serial;
    }

    private final Packet[] packets = new Packet[MOST_AT_ONCE];
    private long begun;

    FastPackets() {
        Arrays.setAll(packets, slot -> new Packet());
    }

    /** Takes a frame. If the outcome is {@code USED}, it was a packet's last, and has been replaced by the whole. */
    DecodeOutcome join(N2kMessage frame) {
        if (frame.length < 2) {
            return DecodeOutcome.BAD_FIELD;
        }
        int sequence = frame.bits(0, 5, 3);
        int index = frame.bits(0, 0, 5);
        if (index == 0) {
            return frame.bits(1, 0, 8) > N2kMessage.MOST_BYTES
                    ? DecodeOutcome.BAD_FIELD
                    : add(begin(frame, sequence), frame, 2);
        }
        for (Packet packet : packets) {
            if (isOfSameStream(packet, frame) && packet.sequence == sequence) {
                return goOn(packet, frame, index);
            }
        }
        // The rest of a packet whose start was missed: no fault of this line's.
        return DecodeOutcome.IGNORED;
    }

    void clear() {
        for (Packet packet : packets) {
            packet.serial = 0;
        }
    }

    /** Sequence numbers come round again, and an abandoned start must not then get another vessel's position. */
    private Packet begin(N2kMessage frame, int sequence) {
        Packet oldest = packets[0];
        for (Packet packet : packets) {
            int behind = (sequence - packet.sequence) & 7;
            if (isOfSameStream(packet, frame) && (behind == 0 || behind > MOST_BEHIND)) {
                packet.serial = 0;
            }
            oldest = packet.serial < oldest.serial ? packet : oldest;
        }
        oldest.serial = ++begun;
        oldest.sequence = sequence;
        oldest.fullLength = frame.bits(1, 0, 8);
        oldest.nextIndex = 0;
        oldest.message.pgn = frame.pgn;
        oldest.message.source = frame.source;
        oldest.message.timeUs = frame.timeUs;
        oldest.message.length = 0;
        return oldest;
    }

    private DecodeOutcome goOn(Packet packet, N2kMessage frame, int index) {
        boolean timely = Math.abs(frame.timeUs - packet.message.timeUs) <= LONGEST_US;
        if (timely && index == packet.nextIndex) {
            return add(packet, frame, 1);
        }
        if (!timely || index > packet.nextIndex || !isRepeat(packet, frame, index)) {
            packet.serial = 0;
        }
        return DecodeOutcome.IGNORED;
    }

    private static DecodeOutcome add(Packet packet, N2kMessage frame, int from) {
        N2kMessage whole = packet.message;
        int count = Math.min(N2kMessage.FRAME_BYTES - from, packet.fullLength - whole.length);
        if (from + count > frame.length) {
            packet.serial = 0;
            return DecodeOutcome.BAD_FIELD;
        }
        System.arraycopy(frame.data, from, whole.data, whole.length, count);
        whole.length += count;
        packet.nextIndex++;
        if (whole.length < packet.fullLength) {
            return DecodeOutcome.PART;
        }
        packet.serial = 0;
        System.arraycopy(whole.data, 0, frame.data, 0, whole.length);
        frame.length = whole.length;
        return DecodeOutcome.USED;
    }

    private static boolean isRepeat(Packet packet, N2kMessage frame, int index) {
        int at = FIRST_BYTES + LATER_BYTES * (index - 1);
        return Arrays.equals(packet.message.data, at, at + LATER_BYTES, frame.data, 1, frame.length);
    }

    private static boolean isOfSameStream(Packet packet, N2kMessage frame) {
        return packet.serial != 0 && packet.message.pgn == frame.pgn && packet.message.source == frame.source;
    }
}
