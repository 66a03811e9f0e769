package whokeyed.cli.filter;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.cli.SettingOptions;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;

/** What {@code filter} and {@code fit} share: the file, how to read it, and where its picture goes. */
abstract class SignalCommand extends SettingOptions implements Runnable {
    final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A table, with a header or without; - is standard input.")
    private String file;

    @Option(
            names = "--column",
            paramLabel = "NAME|N",
            description = "The samples, counting from 1 (default: the first column that is not time).")
    private @Nullable String column;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the result, as .png or .svg.")
    private @Nullable String plot;

    SignalCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Spec
    final void addSignalFlags(CommandSpec spec) {
        String rate = "Samples a second (default: from the time column, else 1000).";
        flags.add(spec, Setting.LEVEL_RATE, rate, "--rate", Setting.LEVEL_RATE.flag());
        flags.add(spec, Setting.HUM);
    }

    @Override
    public final void run() {
        LevelSettings settings = new LevelSettings(given());
        PlotFile picture = plot == null ? null : new PlotFile(plot);
        try (Signal signal = new Signal(terminal, file, column, settings)) {
            run(signal, settings, picture);
            signal.tell();
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    file + ": too long for Java's memory; use filter with a modest --lag, or set JAVA_OPTS=-Xmx4g", e);
        }
    }

    abstract void run(Signal signal, LevelSettings settings, @Nullable PlotFile picture);
}
