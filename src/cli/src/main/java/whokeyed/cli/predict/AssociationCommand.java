package whokeyed.cli.predict;

import static whokeyed.runtime.settings.Setting.DF_SIGMA;
import static whokeyed.runtime.settings.Setting.RADAR_SIGMA;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import whokeyed.analysis.association.Sensors;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Settings;

@Command(
        name = "association",
        description = {
            "Gives how often bearings name the wrong one of two targets, for each choice of smoothing.",
            "Give two of --separation, --count and --error-rate, and it finds the third."
        },
        footer = {
            "%nExamples:",
            "  whokeyed predict association --separation 4 --df-sigma 3 --radar-sigma 0.7 --count 10",
            "  whokeyed predict association --separation 2 --error-rate 0.01 --plot bearings.png"
        })
final class AssociationCommand implements Runnable {
    private static final Settings DEFAULTS = new Settings(Map.of());
    private static final int DEFAULT_TRIALS = 100_000;

    /** Beyond this an error of half a turn is no longer negligible. */
    private static final int WRAPPING_SIGMA = 30;

    private final Terminal terminal;

    @Option(names = "--separation", paramLabel = "DEG", description = "The angle between the two targets.")
    private @Nullable Double separation;

    @Option(names = "--count", paramLabel = "N", description = "Bearings in a call, each with its own radar reports.")
    private @Nullable Integer count;

    @Option(names = "--error-rate", paramLabel = "P", description = "The share of wrong names to allow, such as 0.01.")
    private @Nullable Double rate;

    @Option(names = "--df-sigma", paramLabel = "DEG", description = "Error of one bearing (default ${DEFAULT-VALUE}).")
    private double dfSigma = DEFAULTS.get(DF_SIGMA);

    @Option(
            names = "--radar-sigma",
            paramLabel = "DEG",
            description = "Bearing error of one radar report (default ${DEFAULT-VALUE}).")
    private double radarSigma = DEFAULTS.get(RADAR_SIGMA);

    @Option(names = "--simulate", description = "Also estimate the errors by importance sampling.")
    private boolean simulate;

    @Option(names = "--trials", paramLabel = "N", description = "Trials to simulate (default " + DEFAULT_TRIALS + ").")
    private @Nullable Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the simulation (default 1).")
    private @Nullable Long seed;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the error curves, as .png or .svg.")
    private @Nullable String plot;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    AssociationCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        checkRanges();
        checkCombination();
        PlotFile file = plot == null ? null : new PlotFile(plot);
        Sensors sensors = new Sensors(dfSigma, radarSigma);
        AssociationReport report = new AssociationReport(sensors);
        if (separation != null && count != null) {
            report.addErrors(separation, count);
            if (simulate) {
                report.addSimulation(
                        separation, count, trials == null ? DEFAULT_TRIALS : trials, seed == null ? 1 : seed);
            }
        }
        if (rate != null && separation != null) {
            report.addCounts(separation, rate);
        }
        if (rate != null && count != null) {
            report.addSeparations(count, rate);
        }
        if (Math.max(dfSigma, radarSigma) > WRAPPING_SIGMA) {
            report.addCaveat("the figures take bearings along a line, so they are only a guide for a sigma over "
                    + WRAPPING_SIGMA + " degrees");
        }
        if (file != null) {
            AssociationPlot curves = new AssociationPlot(sensors, rate);
            file.save(
                    count == null
                            ? curves.againstCount(Objects.requireNonNull(separation))
                            : curves.againstSeparation(count, separation));
        }
        terminal.print((json ? report.json() : report.text()) + "\n");
        report.caveats().forEach(terminal::note);
    }

    private void checkRanges() {
        checkRange("--separation", separation, 0, Sensors.MOST_SEPARATION);
        checkRange("--count", count, 1, Sensors.MOST_COUNT);
        checkRange("--df-sigma", dfSigma, 0, Sensors.MOST_SIGMA);
        checkRange("--radar-sigma", radarSigma, 0, Sensors.MOST_SIGMA);
        checkRange("--trials", trials, 100, 10_000_000);
        if (Math.max(dfSigma, radarSigma) < Sensors.LEAST_SIGMA) {
            throw new BadInputException(
                    "--df-sigma or --radar-sigma must be at least " + Figures.brief(Sensors.LEAST_SIGMA));
        }
        if (rate != null && !(rate >= AssociationPlot.LEAST_ERROR && rate < 0.5)) {
            throw new BadInputException("--error-rate is " + Figures.plain(rate)
                    + ", but must be from 1e-300 to below 0.5, which a guess achieves; write 1% as 0.01");
        }
    }

    private void checkCombination() {
        if (Stream.of(separation, count, rate).filter(Objects::nonNull).count() < 2) {
            throw new BadInputException("give two of --separation, --count and --error-rate");
        }
        if (simulate && (separation == null || count == null)) {
            throw new BadInputException("--simulate needs both --separation and --count");
        }
        if (!simulate && (trials != null || seed != null)) {
            throw new BadInputException("--trials and --seed do nothing without --simulate; add it");
        }
    }

    private static void checkRange(String flag, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new BadInputException(flag + " is " + Figures.plain(value.doubleValue()) + ", but must be from "
                    + Figures.plain(least) + " to " + Figures.plain(most));
        }
    }
}
