package whokeyed.cli;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whokeyed.runtime.finders.LearnedState;
import whokeyed.runtime.live.Wiring;
import whokeyed.runtime.output.Counter;
import whokeyed.runtime.output.Counters;
import whokeyed.runtime.output.EventFormat;
import whokeyed.runtime.output.Outputs;
import whokeyed.runtime.output.Sink;
import whokeyed.runtime.output.Style;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.recording.CallLogFile;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.replay.LogReplay;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;
import whokeyed.runtime.state.StateFile;

@Command(
        description =
                "Runs recordings or plain sensor logs through the pipeline at full speed. A recording brings its own settings; flags and --config change them.",
        footer = "%nExample:%n  whokeyed replay examples/harbour.log --config examples/harbour.toml")
final class ReplayCommand implements Runnable {
    private final Terminal terminal;
    private int strayFiles;

    /** What the state file held, and then what each run has ended with. Null when nothing is to be carried on. */
    private long @Nullable [] learnedWords;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files in order of time; - is standard input.")
    private List<String> files;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description =
                    "Start logs from what this file has learned, and save to it at the end. A recording starts from its own state. The key in --config is ignored.")
    private @Nullable String state;

    @Mixin
    private CallLogOptions calls;

    @Mixin
    private StyleOption style;

    @Mixin
    private StationOptions options;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        FlagsAndKeys given = new FlagsAndKeys(options.config(), null);
        Sink messages = new StreamSink(terminal.err());
        Style results = style.of(options, given);
        Settings settings = options.settings();
        Wiring.CappedFile log = calls.log(given, Long.MAX_VALUE);
        List<String> others = new ArrayList<>(files);
        if (log != null) {
            others.add(log.file().toString());
        }
        Path statePath = state == null ? null : StatePath.checked(state, options, others);
        try (CallLogFile rows = log == null ? null : new CallLogFile(log.file(), log.capBytes(), false, messages)) {
            List<Outputs.Outlet> outlets =
                    rows == null ? List.of() : List.of(new Outputs.Outlet(EventFormat.CSV, new StreamSink(rows)));
            replay(settings, new Outputs(new StreamSink(terminal.out()), results, messages, null, outlets), statePath);
        } catch (IOException e) {
            throw Terminal.failure("the log of calls", e);
        }
    }

    private void replay(Settings settings, Outputs outputs, @Nullable Path statePath) {
        if (statePath == null) {
            replay(settings, outputs);
            return;
        }
        // The file is checked and locked before any input is read, so against a pipeline that will never run.
        LearnedState judge = new Pipeline(
                        new Settings(Map.of(Setting.MAX_CALLS, 1, Setting.MAX_TARGETS, 1)), List.of(), outputs)
                .learned();
        try (StateFile file = new StateFile(statePath, judge, outputs.messages())) {
            learnedWords = file.restored();
            replay(settings, outputs);
            file.saveBothCopies(learnedWords);
        }
    }

    private void replay(Settings settings, Outputs outputs) {
        Playback playback = new Playback(
                recorded -> HeapBudget.ofThisJvm().fit(recorded.overriddenBy(settings), 1, terminal::note), outputs);
        LogReplay logs = null;
        for (String file : files) {
            try (InputStream in = new BufferedInputStream(terminal.openLog(file))) {
                if (Playback.recognises(in)) {
                    finish(logs, outputs);
                    logs = null;
                    playback.play(in, file);
                } else {
                    keep(playback.finish());
                    logs = logs == null ? begin(settings, outputs) : logs;
                    play(logs, in, file);
                }
            } catch (IOException e) {
                throw Terminal.failure(file, e);
            }
        }
        keep(playback.finish());
        finish(logs, outputs);
    }

    private LogReplay begin(Settings settings, Outputs outputs) {
        LogReplay logs = new LogReplay(HeapBudget.ofThisJvm().fit(settings, 1, terminal::note), outputs);
        if (learnedWords != null) {
            logs.learned().restore(learnedWords);
        }
        return logs;
    }

    /** A stray file among many gets a warning and does not stop the rest. Only when all are so is it a failure. */
    private void play(LogReplay logs, InputStream in, String file) throws IOException {
        Counters counters = logs.counters();
        long whole = counters.get(Counter.FRAMES);
        long refused = counters.get(Counter.BAD_FRAMES);
        long bearings = counters.get(Counter.BEARINGS);
        try {
            logs.play(in);
        } catch (EOFException | ZipException e) {
            terminal.note("warning: " + Terminal.nameOf(file)
                    + ": its compressed data is cut short or damaged; what came before has been read");
        }
        if (!logs.wasTimed() && counters.get(Counter.BEARINGS) > bearings) {
            terminal.note(
                    "warning: " + Terminal.nameOf(file)
                            + ": no line has a usable time, so all its bearings fall in one call; log it with a time on each line, or with 'run --record'");
        }
        if (counters.get(Counter.FRAMES) == whole && counters.get(Counter.BAD_FRAMES) > refused) {
            String complaint = Terminal.nameOf(file)
                    + ": no line was understood; 'whokeyed decode' says why, and 'whokeyed filter' reads tables";
            if (++strayFiles == files.size()) {
                throw new BadInputException(complaint);
            }
            terminal.note("warning: " + complaint);
        }
    }

    private void finish(@Nullable LogReplay logs, Outputs outputs) {
        if (logs != null) {
            logs.finish().print(outputs.messages(), outputs.json());
            keep(logs.learned());
        }
    }

    private void keep(@Nullable LearnedState learned) {
        if (state != null && learned != null) {
            learnedWords = new long[learned.words()];
            learned.save(learnedWords);
        }
    }
}
