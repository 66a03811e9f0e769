package whokeyed.runtime.loop;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Text;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.port.Input;
import whokeyed.runtime.recording.Header;
import whokeyed.runtime.recording.Recorder;
import whokeyed.runtime.recording.RecordingFiles;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.StateFile;
import whokeyed.runtime.state.StateWriter;
import whokeyed.runtime.status.AllocationMeter;
import whokeyed.runtime.warmup.Preloader;
import whokeyed.runtime.wire.FrameWriter;
import whokeyed.runtime.wire.Frames;

/**
 * The real loop, recorder, state file and writers on a virtual clock, for a JVM without a collector: a level frame every
 * millisecond with a learned model, eight radar targets, and a call every ten seconds. The clock wraps after a minute.
 */
final class Soak implements Clock, Input, Chores, Sink {
    private static final long START_NS = Long.MAX_VALUE - 60_000_000_000L;

    private final SplittableRandom random = new SplittableRandom(17);
    private final FrameWriter frame = new FrameWriter();
    private final Text text = new Text(100);
    private final AllocationMeter meter = new AllocationMeter();
    private final OutputQueue[] queues;
    private final StateWriter state;
    private final long lastMs;
    private long ms;
    private byte[] buffer;
    private int length;
    private long allocatedAtStart;
    private long allocatedAtEnd;

    private Soak(long seconds, StateWriter state, OutputQueue... queues) {
        this.state = state;
        this.lastMs = 1000 * seconds;
        this.queues = queues;
    }

    /** Takes the seconds to run and a folder, and prints what it counted. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[1]);
        Settings settings = new Settings(Map.of(Setting.MAX_CALLS, 1));
        Sink quiet = (bytes, length) -> {};
        RecordingFiles files = new RecordingFiles(
                folder.resolve("soak.wkr"), new Header("", "", List.of(""), settings), 1L << 30, quiet);
        OutputQueue results = new OutputQueue(
                "results", new FileOutputStream(folder.resolve("soak.jsonl").toFile()), 1 << 20);
        OutputQueue recording = new OutputQueue("recording", files, 1 << 21);
        Pipeline pipeline = new Pipeline(settings, List.of(""), new Outputs(results, Style.JSON, quiet));
        StateFile stateFile = new StateFile(folder.resolve("soak.state"), pipeline.learned(), quiet);
        StateWriter state = new StateWriter(stateFile, pipeline.learned(), 1_000_000);
        Soak soak = new Soak(Long.parseLong(args[0]), state, results, recording);
        Preloader.preload(Soak.class);
        new Loop(
                        pipeline,
                        new Recorder(pipeline, recording, null),
                        List.of(soak),
                        List.of(soak.queues),
                        soak,
                        soak,
                        new StepTimes())
                .run();
        state.close();
        results.close();
        recording.close();
        for (Counter counter : Counter.values()) {
            System.out.println(counter.key() + "=" + pipeline.counters().get(counter));
        }
        System.out.println("dropped=" + (results.dropped() + recording.dropped() + files.dropped()));
        System.out.println("allocated=" + (soak.allocatedAtEnd - soak.allocatedAtStart));
    }

    @Override
    public long nowNs() {
        return START_NS + ms * 1_000_000;
    }

    @Override
    public long wallUs() {
        return 1_700_000_000_000_000L + ms * 1000;
    }

    /** Virtual time stands still while the disk catches up. */
    @Override
    public void waitUntil(long deadlineNs) {
        ms = (deadlineNs - START_NS) / 1_000_000;
        while (queues[0].backlog() + queues[1].backlog() > 1 << 19) {
            Thread.yield();
        }
    }

    @Override
    public boolean run(long step, long epochUs) {
        state.offer();
        if (ms <= 1000) {
            allocatedAtStart = meter.allocatedBytes();
        } else if (ms >= lastMs) {
            allocatedAtEnd = meter.allocatedBytes();
        }
        return ms < lastMs;
    }

    @Override
    public int read(byte[] into) {
        buffer = into;
        length = 0;
        boolean calling = ms % 10_000 >= 6000 && ms % 10_000 < 9000;
        int size = frame.begin(Frames.LEVELS_16)
                .u8(0)
                .u16((int) ms)
                .u16((calling ? 600 : 200) + noise(100))
                .finish();
        write(frame.frame(), size);
        if (ms % 300 == 0) {
            long target = ms / 300 % 8;
            text.clear()
                    .add("$RATTM,")
                    .number(target)
                    .add(",2,")
                    .decimal(100 + 400 * target + noise(10), 1)
                    .add(",T,,,,,,N,,T")
                    .send(this);
        }
        if (calling && ms % 200 == 50) {
            text.clear()
                    .add("$PWKYB,")
                    .decimal(100 + 400 * (ms / 10_000 % 8) + noise(40), 1)
                    .add(",T,")
                    .send(this);
        }
        return length;
    }

    @Override
    public void write(byte[] bytes, int count) {
        System.arraycopy(bytes, 0, buffer, length, count);
        length += count;
    }

    private int noise(int size) {
        return random.nextInt(size) + random.nextInt(size) + random.nextInt(size) - 3 * size / 2;
    }
}
