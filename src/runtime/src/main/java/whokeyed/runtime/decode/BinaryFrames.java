package whokeyed.runtime.decode;

import whokeyed.runtime.wire.FrameReader;
import whokeyed.runtime.wire.Frames;

/** The binary frames that a sensor or a harness sends. */
final class BinaryFrames implements LineFormat {
    private static final int MOST_TRIES = 4;

    private final FrameReader frame = new FrameReader();
    private final Reports reports;
    private final long[] samples;

    BinaryFrames(Reports reports, long[] samples) {
        this.reports = reports;
        this.samples = samples;
    }

    @Override
    public boolean isMark(byte b) {
        return b == Frames.SYNC_SECOND;
    }

    /** Opens the whole frame that ends the line. */
    @Override
    public int probe(InputLine line) {
        return line.binary ? find(line.bytes, line.length) : NOT_FOUND;
    }

    @Override
    public void read(InputLine line, int start) {
        line.portBarsBareNumbers = true;
        line.readPrefix(start);
        decode(line.bytes, start, line.length);
    }

    private int find(byte[] line, int length) {
        int tries = 0;
        for (int at = length - 2; at >= 0 && tries < MOST_TRIES; at--) {
            if (line[at] == Frames.SYNC_FIRST && line[at + 1] == Frames.SYNC_SECOND) {
                if (frame.open(line, at, length)) {
                    return at;
                }
                tries++;
            }
        }
        return NOT_FOUND;
    }

    private void decode(byte[] line, int from, int to) {
        int type = frame.version() == Frames.VERSION ? frame.type() : 0;
        int width = type == Frames.LEVELS_16 ? 2 : 4;
        int bytes = frame.remaining() - 3;
        if (type == Frames.ECHO && frame.remaining() == 4) {
            reports.echo(frame.i32());
        } else if ((type == Frames.LEVELS_16 || type == Frames.LEVELS_32) && bytes > 0 && bytes % width == 0) {
            reports.whole(line, from, to);
            if (!levels(width, bytes / width)) {
                reports.refused(Refusal.TOO_MANY, line, from, to);
            }
        } else {
            reports.refused(Refusal.FRAME_KIND, line, from, to);
        }
    }

    private boolean levels(int width, int count) {
        int channel = frame.u8();
        int counter = frame.u16();
        if (channel >= Reports.MAX_CHANNELS || count > Reports.MAX_SAMPLES) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            samples[i] = (width == 2 ? (short) frame.u16() : frame.i32()) * Fields.BILLION;
        }
        reports.levels(channel, counter, samples, count);
        return true;
    }
}
