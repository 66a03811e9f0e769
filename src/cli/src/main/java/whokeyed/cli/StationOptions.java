package whokeyed.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** The options of every command that runs the pipeline. A flag wins over the configuration file. */
final class StationOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A TOML file with a key for any flag.")
    private @Nullable String configPath;

    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    private final Map<Setting, OptionSpec> flags = new EnumMap<>(Setting.class);
    private @Nullable ConfigFile config;

    /** Gives the command a flag for each setting. */
    @Spec
    void addFlags(CommandSpec spec) {
        for (Setting setting : Setting.values()) {
            OptionSpec flag = OptionSpec.builder(setting.flag())
                    .type(Double.class)
                    .paramLabel(setting.label())
                    .description(setting.help())
                    .order(100 + setting.ordinal())
                    .build();
            flags.put(setting, flag);
            spec.addOption(flag);
        }
    }

    Settings settings() {
        Map<Setting, Double> given = new EnumMap<>(Setting.class);
        given.putAll(config().settings());
        flags.forEach((setting, flag) -> {
            Double value = flag.getValue();
            if (value != null) {
                given.put(setting, value);
            }
        });
        return new Settings(given);
    }

    boolean json() {
        return json || config().values("json").contains("true");
    }

    /** What was given with a flag, or else under its key in the file. */
    List<String> flagOrKey(List<String> flagValues, String key) {
        return flagValues.isEmpty() ? config().values(key) : flagValues;
    }

    private ConfigFile config() {
        if (config == null) {
            config = configPath == null ? new ConfigFile() : new ConfigFile(configPath);
        }
        return config;
    }
}
