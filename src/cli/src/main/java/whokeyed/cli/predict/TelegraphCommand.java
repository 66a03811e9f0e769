package whokeyed.cli.predict;

import static whokeyed.runtime.settings.Setting.FALL_RATE;
import static whokeyed.runtime.settings.Setting.HIGH;
import static whokeyed.runtime.settings.Setting.LEVEL_RATE;
import static whokeyed.runtime.settings.Setting.LOW;
import static whokeyed.runtime.settings.Setting.RISE_RATE;
import static whokeyed.runtime.settings.Setting.SIGMA;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whokeyed.analysis.telegraph.Prediction;
import whokeyed.analysis.telegraph.SampledSensor;
import whokeyed.cli.SettingFlags;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

@Command(
        name = "telegraph",
        description = "Gives the errors of the best on/off filter and smoother, and the lag worth waiting for.",
        footer = {
            "%nExamples:",
            "  whokeyed predict telegraph --gamma 0.01 --json",
            "  whokeyed predict telegraph --low 0 --high 1 --sigma 2 --rise-rate 1 --fall-rate 1"
        })
final class TelegraphCommand implements Runnable {
    private static final List<Setting<?>> SENSOR = List.of(LOW, HIGH, SIGMA, RISE_RATE, FALL_RATE, LEVEL_RATE);

    private final Terminal terminal;
    private final SettingFlags flags = new SettingFlags();

    @Option(
            names = "--gamma",
            paramLabel = "G",
            description = "(2 sigma / (high - low))^2 times the switches per sample. Or give the sensor's figures.")
    private @Nullable Double gamma;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    TelegraphCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Spec
    void addFlags(CommandSpec spec) {
        SENSOR.forEach(setting -> flags.add(spec, setting));
    }

    @Override
    public void run() {
        Map<Setting<?>, Double> given = new TreeMap<>();
        flags.given().forEach((setting, flag) -> given.put(setting, flag.number()));
        TelegraphReport report;
        if (gamma == null) {
            SampledSensor sensor = sensor(new Settings(given));
            report = new TelegraphReport(
                    predict(sensor.gamma(), "the gamma of --sigma, the levels and the rates"), sensor);
        } else if (given.isEmpty()) {
            report = new TelegraphReport(predict(gamma, "--gamma"), null);
        } else {
            throw new BadInputException("give --gamma or a sensor's figures such as "
                    + given.keySet().iterator().next().flag() + ", not both");
        }
        terminal.print((json ? report.json() : report.text()) + "\n");
        report.caveats().forEach(terminal::note);
    }

    private static SampledSensor sensor(Settings settings) {
        if (!settings.has(LOW) || !settings.has(HIGH) || !settings.has(SIGMA)) {
            throw new BadInputException("give --gamma, or all of a sensor's --low, --high and --sigma");
        }
        if (settings.get(HIGH) <= settings.get(LOW)) {
            throw new BadInputException("--high must be above --low");
        }
        for (Setting<Double> rate : List.of(RISE_RATE, FALL_RATE)) {
            if (!(settings.get(rate) > 0)) {
                throw new BadInputException(rate.flag() + " must be above 0, or the signal stops switching");
            }
        }
        return new SampledSensor(
                (settings.get(HIGH) - settings.get(LOW)) / settings.get(SIGMA),
                settings.get(RISE_RATE),
                settings.get(FALL_RATE),
                settings.get(LEVEL_RATE));
    }

    private static Prediction predict(double gamma, String source) {
        if (!(gamma >= Prediction.LEAST_GAMMA && gamma <= Prediction.MOST_GAMMA)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s is %.3g, but must be from %.0e to %.0e",
                    source,
                    gamma,
                    Prediction.LEAST_GAMMA,
                    Prediction.MOST_GAMMA));
        }
        return Prediction.of(gamma);
    }
}
