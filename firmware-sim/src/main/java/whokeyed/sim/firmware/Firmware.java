package whokeyed.sim.firmware;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Outlet;
import whokeyed.sim.sensor.Message;

/**
 * An emulated microcontroller that takes the place of the level sensor and the DF.
 *
 * <p>An emulated UART takes no time, so each of its messages is held until the simulated one is due, and then goes out
 * in its place. The bytes are not compared here: it is for the processor to accept them.
 */
public final class Firmware implements Closeable {
    /** What fits the board's 4 MB beside an hour of bearings, even at one sample a frame. */
    public static final int MOST_SAMPLES = 150_000;

    private static final int PATIENCE_S = 10;
    private static final byte[] ENDED = {};

    private final Set<byte[]> replaced = Collections.newSetFromMap(new IdentityHashMap<>());
    private final BlockingQueue<byte[]> frames = new LinkedBlockingQueue<>();
    private final BlockingQueue<byte[]> sentences = new LinkedBlockingQueue<>();
    private final Thread powerOffAtExit = new Thread(this::powerOff);
    private @Nullable Image image;
    private volatile @Nullable Process emulator;
    private boolean started;

    private Firmware() {}

    /** Builds and boots a board for the levels and bearings on these lines. With none, it needs no tools. */
    public static Firmware boot(List<Line> lines) throws IOException, InterruptedException {
        List<Message> messages = lines.stream()
                .flatMap(line -> line.messages().stream())
                .filter(Script::covers)
                .toList();
        Firmware firmware = new Firmware();
        try {
            if (!messages.isEmpty()) {
                firmware.powerOn(messages);
            }
            return firmware;
        } catch (IOException | InterruptedException e) {
            firmware.close();
            throw e;
        }
    }

    private void powerOn(List<Message> messages) throws IOException, InterruptedException {
        messages.forEach(message -> replaced.add(message.bytes()));
        Runtime.getRuntime().addShutdownHook(powerOffAtExit);
        image = new Image();
        image.build(Script.of(messages));
        Process booted = image.boot();
        emulator = booted;
        Thread listener = new Thread(() -> listen(booted.getInputStream()), "firmware");
        listener.setDaemon(true);
        listener.start();
        next(frames); // The empty line that says it is ready.
    }

    /** The outlet, with the firmware's messages in place of those that it was built for. Others pass unchanged. */
    public Outlet relayTo(Outlet outlet) {
        return new Outlet() {
            @Override
            public void begin() throws IOException {
                outlet.begin();
                startClock();
            }

            @Override
            public void send(byte[] bytes) throws IOException {
                outlet.send(replaced.contains(bytes) ? next(queueFor(bytes)) : bytes);
            }

            @Override
            public boolean takesWireTime() {
                return outlet.takesWireTime();
            }
        };
    }

    private void startClock() throws IOException {
        Process board = emulator;
        if (board != null && !started) {
            started = true;
            OutputStream uart = board.getOutputStream();
            uart.write('\n');
            uart.flush();
        }
    }

    private BlockingQueue<byte[]> queueFor(byte[] message) {
        return message[0] == '$' ? sentences : frames;
    }

    private void listen(InputStream uart) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (uart) {
            for (int b = uart.read(); b >= 0; b = uart.read()) {
                line.write(b);
                if (b == '\n') {
                    byte[] message = line.toByteArray();
                    queueFor(message).add(message);
                    line.reset();
                }
            }
        } catch (IOException expected) {
            // Powering off closes the stream. Either way, no more will come.
        }
        frames.add(ENDED);
        sentences.add(ENDED);
    }

    private byte[] next(BlockingQueue<byte[]> queue) throws IOException {
        try {
            byte[] message = queue.poll(PATIENCE_S, TimeUnit.SECONDS);
            if (message == null) {
                throw new IOException("the firmware sent nothing for " + PATIENCE_S + " s");
            }
            if (message.length == 0) {
                throw new IOException(
                        "the firmware's emulator ended early. " + (image == null ? "" : image.complaints()));
            }
            return message;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the firmware");
        }
    }

    private synchronized void powerOff() {
        Process board = emulator;
        if (board != null) {
            board.destroyForcibly().onExit().join();
        }
        try {
            if (image != null) {
                image.close();
            }
        } catch (IOException expected) {
            // A scratch folder that stays behind must not cost a run its verdict.
        }
    }

    @Override
    public void close() {
        powerOff();
        try {
            Runtime.getRuntime().removeShutdownHook(powerOffAtExit);
        } catch (IllegalStateException expected) {
            // The JVM is exiting already.
        }
    }
}
