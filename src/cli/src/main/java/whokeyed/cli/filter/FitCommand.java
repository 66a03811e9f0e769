package whokeyed.cli.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import whokeyed.analysis.fitting.HumRemover;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Settings;

/** {@code whokeyed fit} */
@Command(
        description = "Learns the levels, noise and rates of an on/off signal, and prints them as configuration.",
        footer = "%nExample:%n  whokeyed fit examples/carrier.csv --hum 50 --plot fit.png > carrier.toml")
public final class FitCommand extends SignalCommand {
    public FitCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    void run(Signal signal, LevelSettings settings, @Nullable PlotFile picture) {
        double[] samples = signal.read(Integer.MAX_VALUE);
        Model model = signal.fit(samples);
        signal.tell();
        terminal.print(model.configuration()
                + (signal.isRateGuessed() ? "# level_rate is a guess, and so the switching rates are too.\n" : ""));
        try {
            new Settings(model.settings()).levelChannel(0).model();
        } catch (BadInputException e) {
            terminal.note("warning: this model suits filter, but run needs other units: " + e.getMessage());
        }
        if (picture == null) {
            return;
        }
        Histogram histogram = new Histogram(model);
        if (model.humHz() > 0) {
            HumRemover remover = model.humRemover(histogram);
            Arrays.stream(samples).forEach(remover);
            remover.finish();
        } else {
            Arrays.stream(samples).forEach(histogram);
        }
        picture.save(histogram.chart(signal.title(), signal.valueName()));
    }
}
