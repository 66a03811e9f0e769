package whokeyed.runtime.replay;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** Feeds plain sensor logs to the pipeline, one after another, each line in the step that its time falls in. */
public final class LogReplay {
    /** When a log has nothing at all for so long, it is the logger that has stopped, and not each of its sensors. */
    private static final long BREAK_US = 30_000_000;

    private final Pipeline pipeline;
    private final LogClock clock;
    private final Decoder timer;
    private final long stepUs;
    private final byte[] buffer = new byte[1 << 16];
    private long lastUs;

    public LogReplay(Settings settings, Outputs outputs) {
        pipeline = new Pipeline(settings, List.of("the log"), outputs);
        clock = new LogClock(settings.get(Setting.LEVEL_RATE));
        timer = new Decoder(clock, settings);
        stepUs = settings.whole(Setting.STEP_US);
    }

    /** Replays one log to its end. */
    public void play(InputStream log) throws IOException {
        for (int length = log.read(buffer); length >= 0; length = log.read(buffer)) {
            int from = 0;
            while (from < length) {
                int to = timer.feedLine(buffer, from, length);
                catchUp();
                pipeline.input(0, buffer, from, to);
                from = to;
            }
        }
        timer.finish();
        catchUp();
        pipeline.interrupt(0);
    }

    /** What has been counted so far. */
    public Counters counters() {
        return pipeline.counters();
    }

    /** What has been learned so far. It may be restored before the first log. */
    public LearnedState learned() {
        return pipeline.learned();
    }

    /** Ends the input, and returns the counters. */
    public Counters finish() {
        pipeline.finish();
        return pipeline.counters();
    }

    /** The step comes first, so that a call which it ends is labelled by the clock that it was made under. */
    private void catchUp() {
        long nowUs = clock.elapsedUs();
        if (nowUs - lastUs > BREAK_US) {
            pipeline.excuseSilenceUntil(nowUs / stepUs);
        }
        lastUs = nowUs;
        pipeline.step(nowUs / stepUs);
        pipeline.label(clock.epochUs());
    }
}
