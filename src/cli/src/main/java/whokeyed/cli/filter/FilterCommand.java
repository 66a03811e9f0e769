package whokeyed.cli.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whokeyed.analysis.fitting.HumRemover;
import whokeyed.cli.StreamSink;
import whokeyed.cli.Terminal;
import whokeyed.cli.plot.PlotFile;
import whokeyed.runtime.settings.Setting;

/** {@code whokeyed filter} */
@Command(
        description = {
            "Says for each sample of an on/off signal how probably it is on.",
            "Writes CSV time_s,value,p_filter,p_smooth,state. Without --low, --high and --sigma it fits a model."
        },
        footer = "%nExample:%n  whokeyed filter examples/carrier.csv --hum 50 --plot carrier.png > states.csv")
public final class FilterCommand extends SignalCommand {
    /** With a lag, memory must not grow with the file, so the model comes from its start. */
    private static final int FITTED_WITH_LAG = 1_000_000;

    private enum Arithmetic {
        FIXED,
        FLOAT
    }

    @Option(
            names = "--engine",
            paramLabel = "fixed|float",
            description = "The integer kernels of run (default), or the reference in double.")
    private Arithmetic arithmetic = Arithmetic.FIXED;

    public FilterCommand(Terminal terminal) {
        super(terminal);
    }

    @Spec
    void addModelFlags(CommandSpec spec) {
        for (Setting<?> setting : List.of(
                Setting.LOW, Setting.HIGH, Setting.SIGMA, Setting.SIGMA_HIGH, Setting.RISE_RATE, Setting.FALL_RATE)) {
            flags.add(spec, setting);
        }
        String lag = "Smooth over N later samples, in bounded memory (default: the whole file).";
        flags.add(spec, Setting.LAG, lag, Setting.LAG.flag());
    }

    @Override
    void run(Signal signal, LevelSettings settings, @Nullable PlotFile picture) {
        Model model = model(signal, settings);
        Engine engine =
                arithmetic == Arithmetic.FIXED ? new FixedEngine(model.sampled()) : new FloatEngine(model.sampled());
        Rows rows = new Rows(terminal.out());
        Trace trace = new Trace(model);
        int lag = (int) settings.get(Setting.LAG, Integer.MAX_VALUE);
        Detection detection = new Detection(
                engine, () -> model.noise().whitener(model.sampled()), lag, (sample, pFilter, pSmooth) -> {
                    double time = signal.times.remove();
                    rows.write(time, signal.values.remove(), pFilter, pSmooth);
                    if (picture != null) {
                        trace.add(time, sample, pSmooth);
                    }
                    signal.showWritten();
                });
        if (model.humHz() > 0) {
            HumRemover remover = model.humRemover(detection);
            signal.play(remover);
            try {
                remover.finish();
            } catch (IllegalArgumentException e) {
                throw signal.refusal(e.getMessage() + "; check --rate, or leave out --hum");
            }
        } else {
            signal.play(detection);
        }
        detection.finish();
        rows.flush();
        if (picture != null) {
            picture.save(trace.chart(signal.title(), signal.valueName()));
        }
    }

    private Model model(Signal signal, LevelSettings settings) {
        Model given = settings.model(signal.rateHz);
        if (given != null) {
            return given;
        }
        Model fitted = signal.fit(signal.read(settings.has(Setting.LAG) ? FITTED_WITH_LAG : Integer.MAX_VALUE));
        signal.tell();
        new StreamSink(terminal.err()).print("# fitted to " + signal.count() + " samples\n" + fitted.configuration());
        return fitted;
    }
}
