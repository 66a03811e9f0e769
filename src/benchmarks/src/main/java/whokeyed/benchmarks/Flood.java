package whokeyed.benchmarks;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.IntFunction;

/** What a faulty or hostile sender may fill a port with. */
public enum Flood {
    NONE,
    /** Random bytes, as from a wrong baud rate. */
    NOISE,
    /** The start of a frame, and then line ends that each ask whether a sentence came before. */
    FALSE_ENDS,
    /** Fields that each look like the start of a KrakenSDR record. */
    FALSE_TIMES,
    /** The shortest lines that can be refused. */
    SHORT_LINES,
    /** Plotter text, at two bytes a sample, for 64 channels. */
    SAMPLES,
    /** Radar targets that are each new, when every slot is taken. */
    NEW_TARGETS,
    /** The shortest bearings, of which each is compared with every track. */
    BEARINGS;

    /** The most that the loop takes from one port in one step. */
    static final int BYTES_PER_STEP = 4096;

    byte[] bytes() {
        Random random = new Random(3);
        return switch (this) {
            case NONE -> new byte[0];
            case NOISE -> fill(i -> new byte[] {(byte) random.nextInt()});
            case FALSE_ENDS -> fill(i -> latin1(i == 0 ? "\372\316" : "*00\r"));
            case FALSE_TIMES -> fill(i -> latin1(i == 0 ? "\n" : "1700000000000,"));
            case SHORT_LINES -> fill(i -> latin1("?\n"));
            case SAMPLES -> fill(i -> latin1("1,".repeat(63) + "1\n"));
            case NEW_TARGETS -> fill(i -> latin1("$RATTM," + (1000 + i) + ",99,1\n"));
            case BEARINGS -> fill(i -> latin1("%1/1\n"));
        };
    }

    /** As many whole pieces as one step takes. */
    static byte[] fill(IntFunction<byte[]> pieces) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int i = 0; ; i++) {
            byte[] piece = pieces.apply(i);
            if (bytes.size() + piece.length > BYTES_PER_STEP) {
                return bytes.toByteArray();
            }
            bytes.writeBytes(piece);
        }
    }

    private static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
