package whokeyed.cli.predict;

import static whokeyed.runtime.settings.Setting.FALL_RATE;
import static whokeyed.runtime.settings.Setting.HIGH;
import static whokeyed.runtime.settings.Setting.LEVEL_RATE;
import static whokeyed.runtime.settings.Setting.LOW;
import static whokeyed.runtime.settings.Setting.RISE_RATE;
import static whokeyed.runtime.settings.Setting.SIGMA;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whokeyed.analysis.telegraph.Prediction;
import whokeyed.analysis.telegraph.SampledSensor;
import whokeyed.runtime.settings.BadInputException;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

@Command(
        name = "telegraph",
        description = "Gives the errors of the best on/off filter and smoother, and the lag worth waiting for.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footer = {
            "%nExamples:",
            "  whokeyed predict telegraph --gamma 0.01 --json",
            "  whokeyed predict telegraph --low 0 --high 1 --sigma 2 --rise-rate 1 --fall-rate 1"
        })
final class TelegraphCommand implements Runnable {
    private static final List<Setting> SENSOR = List.of(LOW, HIGH, SIGMA, RISE_RATE, FALL_RATE, LEVEL_RATE);

    @Option(
            names = "--gamma",
            paramLabel = "G",
            description = "(2 sigma / (high - low))^2 times the switches per sample. Or give the sensor's figures.")
    private @Nullable Double gamma;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Spec
    private CommandSpec spec;

    @Spec
    void addFlags(CommandSpec command) {
        command.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build());
        for (Setting setting : SENSOR) {
            command.addOption(OptionSpec.builder(setting.flag())
                    .type(Double.class)
                    .paramLabel(setting.label())
                    .description(setting.help())
                    .order(100 + setting.ordinal())
                    .build());
        }
    }

    @Override
    public void run() {
        Map<Setting, Double> given = new EnumMap<>(Setting.class);
        for (Setting setting : SENSOR) {
            Double value = spec.findOption(setting.flag()).getValue();
            if (value != null) {
                given.put(setting, value);
            }
        }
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
        spec.commandLine().getOut().println(json ? report.json() : report.text());
        report.caveats().forEach(caveat -> spec.commandLine().getErr().println("whokeyed: " + caveat));
    }

    private static SampledSensor sensor(Settings settings) {
        if (!settings.has(LOW) || !settings.has(HIGH) || !settings.has(SIGMA)) {
            throw new BadInputException("give --gamma, or all of a sensor's --low, --high and --sigma");
        }
        if (settings.get(HIGH) <= settings.get(LOW)) {
            throw new BadInputException("--high must be above --low");
        }
        for (Setting rate : List.of(RISE_RATE, FALL_RATE)) {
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
