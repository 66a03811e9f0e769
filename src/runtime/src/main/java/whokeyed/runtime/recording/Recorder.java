package whokeyed.runtime.recording;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.state.LearnedWords;

/**
 * Stands before the pipeline and notes all that it is fed, in blocks. It neither allocates nor blocks. Each block says
 * its own step and epoch, so that any one can be lost without spoiling the next. Whenever the pipeline has learned
 * something, its state goes before the next block, which may turn out to be the first of a part.
 */
public final class Recorder implements Feed {
    private static final long BLOCK_PERIOD_US = 250_000;

    /** Room for a record's kind, step and fields, and for the block's end. */
    private static final int OVERHEAD = 32;

    private final Feed pipeline;
    private final LearnedState learned;
    private final long[] words;
    private final Sink sink;
    private final long stepsPerBlock;
    private final byte[] blockBytes = new byte[Format.LARGEST_BLOCK];
    private final ByteBuffer block = Format.littleEndian(blockBytes);
    private final CRC32 crc = new CRC32();
    private long sentRevision;
    private long sequence;
    private long step;
    private long blockStep;
    private long recordStep;
    private long epochUs;

    /**
     * Sends each block to {@code sink} as one message.
     *
     * @param restored the words that the pipeline was restored from, or null if it starts afresh
     */
    public Recorder(Pipeline pipeline, Sink sink, long @Nullable [] restored) {
        this.pipeline = pipeline;
        this.sink = sink;
        stepsPerBlock = BLOCK_PERIOD_US / pipeline.stepUs();
        learned = pipeline.learned();
        words = new long[learned.words()];
        sentRevision = learned.revision();
        if (restored != null) {
            sendState(restored);
        }
    }

    @Override
    public void label(long newEpochUs) {
        begin(Format.LABEL, 0).putLong(newEpochUs);
        epochUs = newEpochUs;
        pipeline.label(newEpochUs);
    }

    @Override
    public void step(long number) {
        step = number;
        if (step - blockStep >= stepsPerBlock) {
            send();
        }
        pipeline.step(number);
    }

    @Override
    public void input(int port, byte[] bytes, int from, int to) {
        begin(Format.INPUT, to - from)
                .put((byte) port)
                .putShort((short) (to - from))
                .put(bytes, from, to - from);
        pipeline.input(port, bytes, from, to);
    }

    @Override
    public void interrupt(int port) {
        begin(Format.INTERRUPT, 0).put((byte) port);
        pipeline.interrupt(port);
    }

    @Override
    public void lineLost(int port, boolean lost) {
        begin(Format.LINE, 0).put((byte) port).put((byte) (lost ? 1 : 0));
        pipeline.lineLost(port, lost);
    }

    @Override
    public void finish() {
        endRecording();
        pipeline.finish();
    }

    /** Sends the last block without touching the pipeline, which may have failed on the input that it holds. */
    public void endRecording() {
        begin(Format.END, 0);
        send();
    }

    private ByteBuffer begin(byte kind, int bytes) {
        if (block.remaining() < bytes + OVERHEAD) {
            send();
        }
        if (block.position() == 0) {
            if (learned.revision() != sentRevision) {
                sentRevision = learned.revision();
                learned.save(words);
                sendState(words);
            }
            block.position(Format.BEFORE_PAYLOAD)
                    .put(Format.DATA)
                    .putLong(sequence++)
                    .putLong(step)
                    .putLong(epochUs);
            blockStep = step;
            recordStep = step;
        }
        block.put(kind);
        long rest = step - recordStep;
        for (; rest >= 0x80; rest >>>= 7) {
            block.put((byte) (rest | 0x80));
        }
        recordStep = step;
        return block.put((byte) rest);
    }

    private void sendState(long[] state) {
        LearnedWords.put(block.position(Format.BEFORE_PAYLOAD).put(Format.STATE), state);
        send();
    }

    private void send() {
        if (block.position() > 0) {
            Format.seal(block, crc);
            sink.write(blockBytes, block.position());
            block.clear();
        }
    }
}
