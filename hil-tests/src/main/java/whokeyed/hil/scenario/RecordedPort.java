package whokeyed.hil.scenario;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.Refusal;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.wire.Frames;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;

/** Cuts one port's recorded bytes into messages, each timed at its last byte, and notes what each is owed. */
final class RecordedPort implements Reports {
    /** A run of bytes, which is a whole message if it has a CRC. */
    private static final class Piece {
        double timeS;
        byte[] bytes = new byte[0];
        int crc = -1;
        int counter;
        long @Nullable [] samples;
    }

    private final Decoder decoder;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final List<Piece> pieces = new ArrayList<>();
    private long refusals;

    RecordedPort(Settings settings) {
        decoder = new Decoder(this, settings);
    }

    void take(double timeS, byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            int first = pieces.size();
            long line = decoder.lineNumber();
            int next = decoder.feedLine(bytes, at, to);
            pending.write(bytes, at, next - at);
            at = next;
            if (decoder.lineNumber() > line || bytes[next - 1] == '\n') {
                if (pieces.size() == first) {
                    pieces.add(new Piece());
                }
                pieces.get(first).bytes = pending.toByteArray();
                pieces.subList(first, pieces.size()).forEach(piece -> piece.timeS = timeS);
                pending.reset();
            }
        }
    }

    @Override
    public void whole(byte[] line, int from, int to) {
        Piece piece = new Piece();
        piece.crc = Frames.crc(line, from, to);
        pieces.add(piece);
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        refusals++;
    }

    @Override
    public void levels(int channel, int counter, long[] samples, int count) {
        if (channel == 0) {
            Piece piece = pieces.get(pieces.size() - 1);
            piece.counter = counter;
            piece.samples = Arrays.copyOf(samples, count);
        }
    }

    long refusals() {
        return refusals;
    }

    /** Those of channel 0, in billionths. */
    LongStream samples() {
        return pieces.stream()
                .flatMapToLong(piece -> piece.samples == null ? LongStream.empty() : LongStream.of(piece.samples));
    }

    /** Its messages, with samples counted in {@code unit} billionths. Adds the CRC of each whole one to the receipts. */
    List<Message> messages(long unit, Map<Message, Integer> receipts) {
        List<Message> messages = new ArrayList<>();
        for (Piece piece : pieces) {
            SensorReading reading = piece.crc < 0 ? new SensorReading.Noise() : new SensorReading.Unread();
            if (piece.samples != null) {
                reading = new SensorReading.Levels(
                        0,
                        piece.counter,
                        LongStream.of(piece.samples)
                                .mapToInt(sample -> (int) (sample / unit))
                                .toArray());
            }
            Message message = new Message(piece.timeS, piece.bytes, reading);
            messages.add(message);
            if (piece.crc >= 0) {
                receipts.put(message, piece.crc);
            }
        }
        return messages;
    }
}
