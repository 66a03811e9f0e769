package whokeyed.runtime.output;

import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

/** What a harness is told, as binary frames. As a {@link Sink} it takes JSON lines and sends them as events. */
public final class Telemetry implements Sink {
    private final FrameWriter frame = new FrameWriter();
    private final Sink port;

    public Telemetry(Sink port) {
        this.port = port;
    }

    @Override
    public void write(byte[] bytes, int length) {
        // Only a call with eight finders and very long names can be too large for a frame.
        if (length <= Frames.MAX_BODY) {
            frame.begin(Frames.EVENT).bytes(bytes, length - 1);
            send();
        }
    }

    public void receipt(long step, int inputPort, byte[] line, int from, int to) {
        frame.begin(Frames.RECEIPT).i64(step).u8(inputPort).u16(Frames.crc(line, from, to));
        send();
    }

    public void echo(int token) {
        frame.begin(Frames.ECHO_REPLY).i32(token);
        send();
    }

    /** Tells how a channel's samples are weighed, from the one with this counter on. */
    public void levelModel(int channel, boolean learning, int counter, long[] figures) {
        frame.begin(Frames.LEVEL_MODEL).u8(channel).u8(learning ? 1 : 0).u16(counter);
        for (long figure : figures) {
            frame.i64(figure);
        }
        send();
    }

    /** Sends Q32 probabilities for consecutive samples. */
    void posteriors(int channel, boolean smoothed, int counter, long[] probabilities, int count) {
        frame.begin(Frames.POSTERIORS).u8(channel).u8(smoothed ? 1 : 0).u16(counter);
        for (int i = 0; i < count; i++) {
            frame.i32((int) ((probabilities[i] + 2) >> 2));
        }
        send();
    }

    private void send() {
        int length = frame.finish();
        port.write(frame.frame(), length);
    }
}
