package whokeyed.benchmarks;

import java.util.Arrays;
import java.util.Random;
import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

/**
 * The bytes that a station receives in each step of 1 ms, for ever. Every target is on radar each 2 s, and every other
 * one on AIS too, each 8 s. Each channel carries a call for 3 s of every 4, in binary frames of ten samples.
 */
final class Traffic {
    /** The steps from the start of one call to that of the next. */
    static final int CYCLE = 4096;

    static final int LOW = 200;
    static final int HIGH = 600;
    static final int SIGMA = 100;

    private static final int CALL = 3072;
    private static final int SCAN = 2048;
    private static final int AIS_PERIOD = 8192;
    private static final int SAMPLES_PER_FRAME = 10;

    /** After this many frames the sample counter is back at zero. */
    private static final int FRAMES = 1 << 15;

    private static final byte[] NOTHING = {};

    private final byte[][] sentences = new byte[Fleet.LAP][];
    private final byte[][] frames = new byte[FRAMES][];
    private final int stepsPerFrame;

    Traffic(int channels, int levelRateHz, int targets, int bearingsPerSecond) {
        Fleet fleet = new Fleet(targets, 12_000);
        Arrays.fill(sentences, NOTHING);
        for (int n = 0; n < targets; n++) {
            for (int step = n * SCAN / targets; step < Fleet.LAP; step += SCAN) {
                sentences[step] = joined(sentences[step], fleet.radar(n, step));
            }
            for (int step = n * AIS_PERIOD / targets; n % 2 == 0 && step < Fleet.LAP; step += AIS_PERIOD) {
                sentences[step] = joined(sentences[step], fleet.ais(n, step));
            }
        }
        for (int step = 0; targets > 0 && step < Fleet.LAP; step += 1000 / bearingsPerSecond) {
            if (inCall(step)) {
                sentences[step] = joined(sentences[step], fleet.bearing(step / CYCLE % targets, step));
            }
        }
        stepsPerFrame = SAMPLES_PER_FRAME * 1000 / levelRateHz;
        writeFrames(channels);
    }

    static boolean inCall(int step) {
        return step % CYCLE < CALL;
    }

    byte[] sentences(long step) {
        return sentences[(int) step & (Fleet.LAP - 1)];
    }

    byte[] levels(long step) {
        return (int) step % stepsPerFrame == 0 ? frames[((int) step / stepsPerFrame) & (FRAMES - 1)] : NOTHING;
    }

    private void writeFrames(int channels) {
        int[] noise = new int[1 << 20];
        Random random = new Random(2);
        Arrays.setAll(noise, i -> (int) Math.round(random.nextGaussian(0, SIGMA)));
        FrameWriter writer = new FrameWriter();
        byte[] bytes = new byte[Frames.MAX_FRAME];
        int drawn = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            int length = 0;
            for (int channel = 0; channel < channels; channel++) {
                int level = inCall(frame * stepsPerFrame + channel * 61) ? HIGH : LOW;
                writer.begin(Frames.LEVELS_16).u8(channel).u16(frame * SAMPLES_PER_FRAME);
                for (int i = 0; i < SAMPLES_PER_FRAME; i++) {
                    writer.u16(level + noise[drawn++ & (noise.length - 1)]);
                }
                int size = writer.finish();
                System.arraycopy(writer.frame(), 0, bytes, length, size);
                length += size;
            }
            frames[frame] = Arrays.copyOf(bytes, length);
        }
    }

    private static byte[] joined(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
