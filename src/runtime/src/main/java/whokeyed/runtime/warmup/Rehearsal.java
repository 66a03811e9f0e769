package whokeyed.runtime.warmup;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.loop.Chores;
import whokeyed.runtime.loop.Clock;
import whokeyed.runtime.loop.Idle;
import whokeyed.runtime.loop.Loop;
import whokeyed.runtime.loop.OutputQueue;
import whokeyed.runtime.loop.StepTimes;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.output.Telemetry;
import whokeyed.runtime.pipeline.Feed;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.recording.Recorder;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.status.StatusReporter;

/**
 * Runs a small copy of the station on made-up input, so that the JVM has compiled the step before the first real call.
 *
 * <p>The copy shares only code with the station. Its time is virtual, and its output goes nowhere.
 */
public final class Rehearsal implements Clock, Chores {
    /** What the live processor has switched on, as far as that chooses code. */
    public record Features(
            Style style, boolean telemetry, List<EventFormat> formats, boolean recording, boolean state) {}

    /** The JVM compiles a method after 250 runs, or some hundreds more while its compiler is busy. */
    private static final int CALLS = 1000;

    /** Crossing is the longest work of a step, and is worth waiting for the optimising compiler. */
    private static final int CROSSED_CALLS = 8000;

    private static final int QUEUE_BYTES = 1 << 16;
    private static final int LONGEST_LAG = 4;
    private static final double MAINS_HZ = 50;

    private final OutputQueue nowhere = new OutputQueue("rehearsal", OutputStream.nullOutputStream(), QUEUE_BYTES);
    private final StepTimes times = new StepTimes();
    private final Pipeline pipeline;
    private final @Nullable StatusReporter status;
    private final long @Nullable [] stateWords;
    private final Loop loop;
    private final long calls;
    private long virtualNs;
    private long deadlineNs;

    /** Takes the same paths as a station with these settings and these features. */
    public Rehearsal(Settings live, Features features) {
        Settings settings = miniature(live);
        calls = settings.finders().isEmpty() ? CALLS : CROSSED_CALLS;
        Telemetry telemetry = features.telemetry() ? new Telemetry(nowhere) : null;
        List<Outputs.Outlet> outlets = features.formats().stream()
                .map(format -> new Outputs.Outlet(format, nowhere))
                .toList();
        pipeline = new Pipeline(
                settings,
                List.of(""),
                new Outputs(nowhere, features.style(), nowhere, telemetry, outlets),
                1 + settings.finders().size());
        status = telemetry == null ? null : new StatusReporter(telemetry, "", settings, false, Idle.PARK, times);
        stateWords = features.state() ? new long[pipeline.learned().words()] : null;
        Feed feed = features.recording() ? new Recorder(pipeline, nowhere, null) : pipeline;
        loop = new Loop(pipeline, feed, List.of(new StagedInput(settings)), List.of(), this, this, times);
    }

    /** Plays all the calls, or as many as a slow machine can in the time allowed. Returns what the copy counted. */
    public Counters play(long allowedNs) throws InterruptedException {
        deadlineNs = System.nanoTime() + allowedNs;
        loop.run();
        nowhere.close();
        return pipeline.counters();
    }

    LearnedState learned() {
        return pipeline.learned();
    }

    @Override
    public boolean run(long step, long epochUs) {
        if (status != null) {
            status.send(step, pipeline.stepUs(), epochUs, pipeline.counters());
        }
        if (stateWords != null) {
            learned().save(stateWords);
        }
        nowhere.flush(); // Once a call is enough, and a writer woken for every step would hold up the compiler.
        return step < calls * StagedInput.STEPS_PER_CALL && System.nanoTime() - deadlineNs < 0;
    }

    @Override
    public long nowNs() {
        return virtualNs;
    }

    @Override
    public long wallUs() {
        return virtualNs / 1000;
    }

    @Override
    public void waitUntil(long dueNs) {
        virtualNs = dueNs;
    }

    /**
     * Keeps the settings that choose code, and shrinks those that take memory. Channel 0 is told its model, so that calls
     * come from the start. Channel 1 is there to learn one, if any live channel must.
     */
    private static Settings miniature(Settings live) {
        List<Settings> channels =
                IntStream.range(0, live.channels()).mapToObj(live::forChannel).toList();
        Map<Setting<?>, Object> given = new TreeMap<>();
        for (Setting<?> kept : List.of(Setting.SMOOTHING, Setting.DF_FORWARD, Setting.DF_STARBOARD)) {
            given.put(kept, live.get(kept));
        }
        for (Setting<?> setting : Setting.values()) {
            if (setting.isLearned() && live.has(setting)) {
                given.put(setting, setting.fallback().orElseThrow());
            }
        }
        given.put(Setting.BATCH, Math.min(live.get(Setting.BATCH), 2));
        given.put(Setting.LAG, Math.min(live.get(Setting.LAG), LONGEST_LAG));
        given.put(Setting.CHANNELS, channels.stream().allMatch(channel -> channel.has(Setting.LOW)) ? 1 : 2);
        given.put(Setting.MAX_TARGETS, 8);
        given.put(Setting.MAX_CALLS, 1);
        given.put(Setting.STEP_US, StagedInput.STEP_US);
        given.put(Setting.LEVEL_RATE, StagedInput.LEVEL_RATE_HZ);
        if (channels.stream().anyMatch(channel -> channel.has(Setting.HUM))) {
            given.put(Setting.HUM, MAINS_HZ);
        }
        boolean unequalNoise = channels.stream().anyMatch(channel -> channel.has(Setting.SIGMA_HIGH));
        Map<Setting<?>, Double> model = Map.of(
                Setting.LOW, (double) StagedInput.LOW,
                Setting.HIGH, (double) StagedInput.HIGH,
                Setting.SIGMA, (double) StagedInput.NOISE,
                Setting.SIGMA_HIGH, StagedInput.NOISE * (unequalNoise ? 1.25 : 1));
        return new Settings(
                given, Map.of(0, model), live.finders().size() > 1 ? List.of(StagedInput.SECOND_FINDER) : List.of());
    }
}
