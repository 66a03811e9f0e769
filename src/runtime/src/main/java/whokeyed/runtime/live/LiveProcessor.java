package whokeyed.runtime.live;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.loop.Chores;
import whokeyed.runtime.loop.Clock;
import whokeyed.runtime.loop.Idle;
import whokeyed.runtime.loop.Loop;
import whokeyed.runtime.loop.OutputQueue;
import whokeyed.runtime.loop.StepTimes;
import whokeyed.runtime.loop.SystemClock;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.port.SupervisedPort;
import whokeyed.runtime.port.SupervisedPorts;
import whokeyed.runtime.recording.CallLogFile;
import whokeyed.runtime.recording.Header;
import whokeyed.runtime.recording.Recorder;
import whokeyed.runtime.recording.RecordingFiles;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.StateFile;
import whokeyed.runtime.state.StateWriter;
import whokeyed.runtime.status.StatusReporter;
import whokeyed.runtime.warmup.Preloader;
import whokeyed.runtime.warmup.Rehearsal;

/** A live processor: ports, pipeline, recorder, state file, loop and writers, put together. */
public final class LiveProcessor {
    /** Why a run ended. The user has been told of either fault. */
    public enum Ending {
        STOPPED,
        NO_INPUT,
        FAILED
    }

    private static final long STALL_NS = 10_000_000_000L;
    private static final long REHEARSAL_NS = 250_000_000;
    private static final long CROSSING_REHEARSAL_NS = 2_000_000_000;

    /** The least time between two saves of the state, which spares an SD card. */
    private static final long SAVE_PERIOD_NS = 3_000_000_000L;

    /** How long the end of a run waits for the disk to take the rest of the recording. */
    private static final long DISK_PATIENCE_MS = 5000;

    private static final int REPORTED_FRAMES = 12;
    private static final int QUEUE_BYTES = 1 << 20;
    private static final int SMALL_QUEUE_BYTES = 1 << 14;

    private record OpenRecording(Recorder recorder, OutputQueue queue, RecordingFiles files) {}

    private final List<OutputQueue> queues = new ArrayList<>();
    private final OutputQueue messages;
    private final SharedSink otherMessages;
    private final boolean json;
    private final SupervisedPorts ports;
    private final Pipeline pipeline;
    private final @Nullable StatusReporter status;
    private final @Nullable OpenRecording recording;
    private final @Nullable StateWriter state;
    private final Loop loop;
    private final Watchdog watchdog;
    private final AtomicLong progress = new AtomicLong();

    /**
     * Allocates everything, warms the step up, and opens the ports.
     *
     * @throws IOException when the recording cannot be started
     */
    public LiveProcessor(Settings settings, Wiring wiring, String version, Idle idle)
            throws IOException, InterruptedException {
        this(settings, wiring, version, idle, new SystemClock(idle));
    }

    LiveProcessor(Settings settings, Wiring wiring, String version, Idle idle, Clock clock)
            throws IOException, InterruptedException {
        StepTimes times = new StepTimes();
        Wiring.Console console = wiring.console();
        json = console.style().isJson();
        otherMessages = new SharedSink(new OutputQueue("messages", console.err(), SMALL_QUEUE_BYTES));
        ports = new SupervisedPorts(otherMessages);
        List<SupervisedPort> inputs = wiring.inputs().stream()
                .map(name -> ports.input(name, console.in()))
                .toList();
        List<String> labels = inputs.stream().map(SupervisedPort::label).toList();
        Telemetry telemetry = wiring.telemetry() == null ? null : new Telemetry(queue(wiring.telemetry(), QUEUE_BYTES));
        List<Outputs.Outlet> outlets = outlets(wiring);
        OutputQueue results = queue("standard output", console.out(), QUEUE_BYTES);
        messages = queue("standard error", console.err(), SMALL_QUEUE_BYTES);
        pipeline = new Pipeline(settings, labels, new Outputs(results, console.style(), messages, telemetry, outlets));
        StateFile stateFile =
                wiring.state() == null ? null : new StateFile(wiring.state(), pipeline.learned(), otherMessages);
        long[] restored = stateFile == null ? null : stateFile.restored();
        state = stateFile == null ? null : new StateWriter(stateFile, pipeline.learned(), SAVE_PERIOD_NS);
        status = telemetry == null
                ? null
                : new StatusReporter(telemetry, version, settings, restored != null, idle, times);
        Preloader.preload(LiveProcessor.class);
        // Made first, since a new kind of Chores would make the JVM discard what it had compiled for the only one.
        Chores chores = this::chores;
        new Rehearsal(settings, features(wiring, outlets))
                .play(settings.finders().size() > 1 ? CROSSING_REHEARSAL_NS : REHEARSAL_NS);
        ports.open(wiring.patient());
        Feed feed = pipeline;
        Wiring.CappedFile wanted = wiring.recording();
        if (wanted == null) {
            recording = null;
        } else {
            Header header =
                    new Header(version, clock.wallUs() + "-" + Long.toHexString(clock.nowNs()), labels, settings);
            RecordingFiles files = new RecordingFiles(wanted.file(), header, wanted.capBytes(), otherMessages);
            OutputQueue blocks = queue(wanted.file().toString(), files, 2 * QUEUE_BYTES);
            recording = new OpenRecording(new Recorder(pipeline, blocks, restored), blocks, files);
            feed = recording.recorder();
        }
        loop = new Loop(pipeline, feed, inputs, queues, clock, chores, times);
        watchdog = new Watchdog(progress::get, STALL_NS, this::giveUp);
    }

    /** Runs until {@link #stop()}, the end of input or a failure, then prints the counters and closes everything. */
    public Ending run() throws InterruptedException {
        if (status != null) {
            status.prime();
        }
        watchdog.start();
        Ending ending = Ending.FAILED;
        try {
            loop.run();
            ending = ports.gaveUp() ? Ending.NO_INPUT : Ending.STOPPED;
        } catch (RuntimeException | Error e) {
            report(e);
        } finally {
            watchdog.stop();
            close(ending);
        }
        return ending;
    }

    /** Asks the processor to end, from any thread. */
    public void stop() {
        loop.stop();
    }

    /** Nothing that a stuck loop holds can be tidied up, so the process just ends, for its supervisor to start again. */
    private void giveUp() {
        new Text(128)
                .add("whokeyed: the loop has stalled for 10 s; exiting, to be restarted")
                .send(otherMessages);
        LockSupport.parkNanos(STALL_NS / 20);
        Runtime.getRuntime().halt(1);
    }

    private List<Outputs.Outlet> outlets(Wiring wiring) {
        List<Outputs.Outlet> outlets = new ArrayList<>();
        for (Wiring.Display display : wiring.displays()) {
            // What waits for a serial line only grows stale.
            int capacity = display.port().kind() == PortName.Kind.SERIAL ? SMALL_QUEUE_BYTES : QUEUE_BYTES;
            outlets.add(new Outputs.Outlet(display.format(), queue(display.port(), capacity)));
        }
        Wiring.CappedFile calls = wiring.calls();
        if (calls != null) {
            var file = new CallLogFile(calls.file(), calls.capBytes(), true, otherMessages);
            outlets.add(new Outputs.Outlet(EventFormat.CSV, queue(calls.file().toString(), file, QUEUE_BYTES / 4)));
        }
        return outlets;
    }

    private static Rehearsal.Features features(Wiring wiring, List<Outputs.Outlet> outlets) {
        return new Rehearsal.Features(
                wiring.console().style(),
                wiring.telemetry() != null,
                outlets.stream().map(Outputs.Outlet::format).toList(),
                wiring.recording() != null,
                wiring.state() != null);
    }

    private void report(Throwable failure) {
        Text text = new Text(1024);
        text.add("whokeyed: stopping on an internal error; please report it")
                .add(recording == null ? ": " : ", with the recording: ")
                .add(failure.toString())
                .send(messages);
        Arrays.stream(failure.getStackTrace())
                .limit(REPORTED_FRAMES)
                .forEach(frame -> text.clear().add("    at " + frame).send(messages));
    }

    /** The recording goes first, since it alone cannot be made again. A failure in one stage skips no other. */
    private void close(Ending ending) throws InterruptedException {
        try {
            closeRecording(ending);
        } finally {
            try {
                closeState(ending);
            } finally {
                closeStreams(ending);
            }
        }
    }

    private void closeRecording(Ending ending) throws InterruptedException {
        if (recording == null) {
            return;
        }
        if (ending == Ending.FAILED) {
            recording.recorder().endRecording();
        }
        recording.queue().close(DISK_PATIENCE_MS);
        try {
            recording.files().close();
        } catch (IOException e) {
            // Every block has been written or counted already. Only the last sync has failed.
        }
    }

    private void closeState(Ending ending) throws InterruptedException {
        if (state != null && ending == Ending.FAILED) {
            state.closeAfterFailure();
        } else if (state != null) {
            state.close();
        }
    }

    private void closeStreams(Ending ending) throws InterruptedException {
        otherMessages.queue().close();
        if (ending != Ending.NO_INPUT) {
            pipeline.counters().print(messages, json);
        }
        for (OutputQueue queue : queues) {
            queue.close();
        }
        ports.close();
    }

    private boolean chores(long step, long epochUs) {
        progress.set(step);
        if (state != null) {
            state.offer();
        }
        long dropped = recording == null ? 0 : recording.files().dropped();
        for (int i = 0; i < queues.size(); i++) {
            OutputQueue queue = queues.get(i);
            dropped += queue.dropped();
            if (queue.beginsToDrop(step * pipeline.stepUs())) {
                pipeline.say(queue.name(), "it is too slow or has gone, so output is being dropped and counted");
            }
        }
        pipeline.counters().set(Counter.DROPPED_OUTPUT, dropped);
        pipeline.counters().set(Counter.PORT_LOSSES, ports.losses());
        pipeline.counters().set(Counter.DROPPED_DATAGRAMS, ports.droppedDatagrams());
        if (status != null) {
            status.send(step, pipeline.stepUs(), epochUs, pipeline.counters());
        }
        return !ports.ended() && !ports.gaveUp();
    }

    private OutputQueue queue(PortName name, int capacity) {
        return queue(name.label(), ports.output(name).output(), capacity);
    }

    private OutputQueue queue(String name, OutputStream out, int capacity) {
        OutputQueue queue = new OutputQueue(name, out, capacity);
        queues.add(queue);
        return queue;
    }
}
