package whokeyed.runtime.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.LearnedWords;

/**
 * Feeds recordings to the pipeline exactly as the live loop did. Parts of one run carry on; a new run starts from the
 * state that its first part holds.
 */
public final class Playback {
    /** The last step of a run of three centuries at the longest period. */
    private static final long LAST_STEP = 100_000_000_000L;

    private final Function<Header, Feed> start;
    private final Outputs outputs;
    private @Nullable Feed feed;
    private String run = "";
    private int ports;
    private long lastStep;
    private long nextSequence;
    private long step;

    /** Plays with the recorded settings as {@code adjust} changes them. */
    public Playback(UnaryOperator<Settings> adjust, Outputs outputs) {
        this(outputs, header -> pipeline(header, adjust.apply(header.settings()), outputs));
    }

    private Playback(Outputs outputs, Function<Header, Feed> start) {
        this.outputs = outputs;
        this.start = start;
    }

    /** Plays each run to the feed that {@code start} makes of its header, in place of a pipeline. */
    public static Playback into(Function<Header, Feed> start, Sink messages) {
        return new Playback(new Outputs(messages, Style.TEXT, messages), start);
    }

    private static Pipeline pipeline(Header header, Settings settings, Outputs outputs) {
        if (settings.station().stepUs() != header.settings().station().stepUs()) {
            throw new BadInputException("--step-us cannot be changed in a recording, whose times are counted in steps");
        }
        return new Pipeline(settings, header.ports(), outputs);
    }

    /** Whether a stream that supports marks starts as a recording does. It is left where it was. */
    public static boolean recognises(InputStream in) throws IOException {
        in.mark(Format.MAGIC.length);
        byte[] start = in.readNBytes(Format.MAGIC.length);
        in.reset();
        return Arrays.equals(start, Format.MAGIC);
    }

    /** Plays one part to its end, and says what of it was lost. */
    public void play(InputStream in, String file) throws IOException {
        in.skipNBytes(Format.MAGIC.length);
        Blocks blocks = new Blocks(in);
        ByteBuffer first = blocks.next();
        if (first == null) {
            say(file + " ends before any input was recorded");
            return;
        }
        if (first.get() != Format.HEADER) {
            throw new BadInputException(file + ": the recording's header is damaged, so its settings are unknown");
        }
        Feed fed = begin(Header.parse(first, file));
        long missing = 0;
        try {
            for (ByteBuffer block = blocks.next(); block != null; block = blocks.next()) {
                byte kind = block.get();
                if (kind == Format.DATA) {
                    missing += playBlock(block, fed, file);
                } else if (kind == Format.STATE && nextSequence == 0 && fed instanceof Pipeline pipeline) {
                    restore(pipeline.learned(), block, file);
                }
            }
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + " has a block that passes its checksum, but was not written by whokeyed", e);
        }
        if (missing > 0) {
            say(file + " lacks " + missing
                    + " blocks of its run, of up to 0.25 s each; results near the gap may differ");
        } else if (blocks.skipped() > 0) {
            say(file + " has " + blocks.skipped() + " bytes that are cut short or damaged; the rest was read");
        }
    }

    /** Ends the run that is being played, if any, and prints its counters. Returns what its pipeline has learned. */
    public @Nullable LearnedState finish() {
        LearnedState learned = null;
        if (feed != null) {
            feed.finish();
        }
        if (feed instanceof Pipeline pipeline) {
            pipeline.counters().print(outputs.messages(), outputs.json());
            learned = pipeline.learned();
        }
        feed = null;
        return learned;
    }

    private Feed begin(Header header) {
        if (feed != null && header.run().equals(run)) {
            return feed;
        }
        finish();
        run = header.run();
        ports = header.ports().size();
        lastStep = LAST_STEP * (100_000 / header.settings().station().stepUs());
        nextSequence = 0;
        step = 0;
        feed = start.apply(header);
        return feed;
    }

    private void restore(LearnedState learned, ByteBuffer block, String file) {
        try {
            long[] words = LearnedWords.get(block);
            if (words != null) {
                learned.restore(words);
            }
        } catch (IllegalArgumentException e) {
            say(file + " has a learned state that cannot be used (" + e.getMessage() + "), so results may differ");
        }
    }

    /** Returns how many blocks are missing before this one. */
    private long playBlock(ByteBuffer block, Feed fed, String file) {
        long sequence = block.getLong();
        long blockStep = block.getLong();
        long epochUs = block.getLong();
        if (sequence < nextSequence) {
            throw new BadInputException(file + " is out of order; give each part once, oldest first");
        }
        long missing = sequence - nextSequence;
        nextSequence = sequence + 1;
        for (int port = 0; port < ports && missing > 0; port++) {
            fed.interrupt(port);
        }
        fed.label(epochUs);
        moveTo(blockStep, fed);
        while (block.hasRemaining()) {
            byte kind = block.get();
            moveTo(step + varint(block), fed);
            playRecord(kind, block, fed);
        }
        return missing;
    }

    private void playRecord(byte kind, ByteBuffer block, Feed fed) {
        switch (kind) {
            case Format.INPUT -> {
                int port = port(block);
                int length = Short.toUnsignedInt(block.getShort());
                int from = block.arrayOffset() + block.position();
                block.position(block.position() + length);
                fed.input(port, block.array(), from, from + length);
            }
            case Format.INTERRUPT -> fed.interrupt(port(block));
            case Format.LINE -> fed.lineLost(port(block), block.get() != 0);
            case Format.LABEL -> fed.label(block.getLong());
            default -> require(kind == Format.END);
        }
    }

    private void moveTo(long newStep, Feed fed) {
        require(newStep >= step && newStep <= lastStep);
        step = newStep;
        fed.step(step);
    }

    private int port(ByteBuffer block) {
        int port = Byte.toUnsignedInt(block.get());
        require(port < ports);
        return port;
    }

    private static long varint(ByteBuffer block) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte b = block.get();
            require(shift < 56);
            value |= (b & 0x7FL) << shift;
            if (b >= 0) {
                return value;
            }
        }
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }

    private void say(String news) {
        new Text(4096).add("whokeyed: " + news).send(outputs.messages());
    }
}
