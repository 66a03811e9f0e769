package whokeyed.cli;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import whokeyed.runtime.settings.Setting;

/** Settings from flags and a configuration file, for a command that takes some or all of them. A flag wins. */
public abstract class SettingOptions {
    /**
     * A value that has not been checked yet.
     *
     * @param where what to call it in a message: its flag, or its file and line
     */
    public record Given(double value, String where) {}

    @Option(names = "--config", paramLabel = "FILE", description = "A TOML file of settings. A flag wins over its key.")
    private @Nullable String configPath;

    private final Map<Setting, OptionSpec> flags = new EnumMap<>(Setting.class);
    private @Nullable ConfigFile config;

    /** Gives the command a flag for a setting. */
    protected final void addFlag(CommandSpec spec, Setting setting, String help, String... names) {
        OptionSpec flag = OptionSpec.builder(names)
                .type(setting.isChoice() || setting.isText() ? String.class : Double.class)
                .paramLabel(setting.label())
                .description(help)
                .order(100 + setting.ordinal())
                .build();
        flags.put(setting, flag);
        spec.addOption(flag);
    }

    /** The values given for the settings that have a flag. The file's other keys are for other commands. */
    protected final Map<Setting, Given> given() {
        Map<Setting, Given> given = new EnumMap<>(Setting.class);
        given.putAll(config().settings());
        given.keySet().retainAll(flags.keySet());
        flags.forEach((setting, flag) -> {
            Object value = flag.getValue();
            String name = flag.names()[0];
            if (value != null && !setting.isText()) {
                given.put(
                        setting,
                        new Given(
                                value instanceof Double number ? number : setting.choose(value.toString(), name),
                                name));
            }
        });
        return given;
    }

    /** The same for the settings that are text. */
    final Map<Setting, String> texts() {
        Map<Setting, String> texts = new HashMap<>(config().texts());
        flags.forEach((setting, flag) -> {
            if (setting.isText() && flag.getValue() instanceof String text) {
                texts.put(setting, text);
            }
        });
        return texts;
    }

    final ConfigFile config() {
        if (config == null) {
            config = configPath == null ? new ConfigFile() : new ConfigFile(configPath);
        }
        return config;
    }
}
