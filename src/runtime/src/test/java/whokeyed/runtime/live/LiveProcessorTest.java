package whokeyed.runtime.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.runtime.Log;
import whokeyed.runtime.loop.Clock;
import whokeyed.runtime.loop.Idle;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.StateFile;

class LiveProcessorTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Settings DEFAULTS = new Settings(Map.of());

    /** Fails before the recorder's first block is due. */
    private static final class FailingClock implements Clock {
        private long nowNs;

        @Override
        public long nowNs() {
            return nowNs;
        }

        @Override
        public long wallUs() {
            return nowNs / 1000;
        }

        @Override
        public void waitUntil(long deadlineNs) {
            nowNs = deadlineNs;
            if (nowNs > 200_000_000) {
                throw new StackOverflowError("planted");
            }
        }
    }

    @Test
    void anErrorInTheLoopIsToldAndClosesTheRecordingTheStateFileAndThePorts(@TempDir Path folder) throws Exception {
        int port;
        try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
            port = free.getLocalPort();
        }
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Path recording = folder.resolve("run.wkr");
        Path state = folder.resolve("run.state");
        Wiring wiring = new Wiring(
                List.of(PortName.parse("udp://:" + port)),
                false,
                null,
                List.of(),
                null,
                new Wiring.CappedFile(recording, 1 << 20),
                state,
                new Wiring.Console(InputStream.nullInputStream(), new ByteArrayOutputStream(), err, Style.TEXT));
        LiveProcessor processor = new LiveProcessor(DEFAULTS, wiring, "test", Idle.PARK, new FailingClock());
        try (DatagramSocket sender = new DatagramSocket(0, LOOPBACK)) {
            byte[] bearing = Log.sentence("PWKYB,10,T,").getBytes(UTF_8);
            sender.send(new DatagramPacket(bearing, bearing.length, LOOPBACK, port));
        }

        assertThat(processor.run()).isEqualTo(LiveProcessor.Ending.FAILED);

        assertThat(err.toString(UTF_8)).contains("internal error", "StackOverflowError: planted", " bearings=1 ");
        ByteArrayOutputStream replayed = new ByteArrayOutputStream();
        Sink sink = (bytes, length) -> replayed.write(bytes, 0, length);
        Outputs outputs = new Outputs(sink, Style.TEXT, sink);
        Playback playback = new Playback(settings -> settings, outputs);
        try (InputStream in = Files.newInputStream(recording)) {
            playback.play(in, "run.wkr");
        }
        playback.finish();
        assertThat(replayed.toString(UTF_8)).contains(" bearings=1 ");
        // Each of these is refused while the processor holds it.
        new DatagramSocket(port, LOOPBACK).close();
        new StateFile(state, new Pipeline(DEFAULTS, List.of(), outputs).learned(), sink).close();
    }
}
