package whokeyed.runtime.replay;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.Settings;

/** Feeds plain sensor logs to the pipeline, one after another, each line in the step that its time falls in. */
public final class LogReplay {
    /** When a log has nothing at all for so long, it is the logger that has stopped, and not each of its sensors. */
    private static final long BREAK_US = 30_000_000;

    private final Pipeline pipeline;
    private final LogClock clock;
    private final LogReader reader;
    private final long stepUs;
    private long lastUs;

    public LogReplay(Settings settings, Outputs outputs) {
        pipeline = new Pipeline(settings, List.of("the log"), outputs);
        reader = new LogReader(settings);
        clock = new LogClock(settings, reader);
        stepUs = settings.station().stepUs();
    }

    /** Replays one log to its end. */
    public void play(InputStream log) throws IOException {
        reader.open(log);
        clock.beginLog();
        for (LogLine line = reader.next(); line != null; line = reader.next()) {
            clock.advance(line);
            catchUp();
            if (line.length > 0) {
                pipeline.input(0, line.bytes, 0, line.length);
            }
        }
        pipeline.interrupt(0);
    }

    /** Whether the latest log has had a usable time. Without one, all its lines fall in one moment. */
    public boolean wasTimed() {
        return clock.isRunning();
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
