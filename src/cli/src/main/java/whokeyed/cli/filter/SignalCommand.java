package whokeyed.cli.filter;

import java.io.IOException;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.cli.SettingOptions;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.cli.table.Table;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** What {@code filter} and {@code fit} share: the file, how to read it, and where its picture goes. */
abstract class SignalCommand extends SettingOptions implements Runnable {
    final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            description = "A table, with a header or without, or a WAV file; - is standard input.")
    private String file;

    @Option(
            names = "--column",
            paramLabel = "NAME|N",
            description = "The samples' column or WAV channel, from 1 (default: the first that is not time).")
    private @Nullable String column;

    @Option(
            names = "--envelope",
            description = "Take a WAV file's RMS amplitude, 200 times a second or as --rate says.")
    private boolean envelope;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the result, as .png or .svg.")
    private @Nullable String plot;

    SignalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Spec
    final void addSignalFlags(CommandSpec spec) {
        String rate = "Samples a second (default: from the file, else 1000).";
        flags.add(spec, Setting.LEVEL_RATE, rate, "--rate", Setting.LEVEL_RATE.flag());
        flags.add(spec, Setting.HUM);
    }

    @Override
    public final void run() {
        LevelSettings settings = new LevelSettings(given());
        PlotFile picture = plot == null ? null : new PlotFile(plot);
        try (Signal signal = new Signal(terminal, open(settings), settings)) {
            run(signal, settings, picture);
            signal.tell();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    file + ": too long for Java's memory; use filter with a modest --lag, or set JAVA_OPTS=-Xmx4g", e);
        }
    }

    private SampleSource open(LevelSettings settings) {
        String name = Terminal.nameOf(file);
        try {
            PushbackInputStream bytes = new PushbackInputStream(terminal.open(file), WavSource.SIGNATURE_BYTES);
            if (WavSource.isWav(bytes)) {
                WavSource sound = new WavSource(name, bytes, column);
                return envelope
                        ? new AudioEnvelope(sound, settings.get(Setting.LEVEL_RATE, AudioEnvelope.USUAL_HZ))
                        : sound.withoutEnvelope();
            }
            if (envelope) {
                bytes.close();
                throw new BadInputException(name + ": not a WAV file; leave out --envelope");
            }
            return new TableSource(Table.open(terminal, file, bytes), column, settings);
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        }
    }

    abstract void run(Signal signal, LevelSettings settings, @Nullable PlotFile picture);
}
