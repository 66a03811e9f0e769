package whokeyed.cli;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import whokeyed.cli.SettingFlags.Given;
import whokeyed.runtime.settings.Setting;

/** Settings from flags and a configuration file, for a command that takes some or all of them. A flag wins. */
public abstract class SettingOptions {

    @Option(names = "--config", paramLabel = "FILE", description = "A TOML file of settings. A flag wins over its key.")
    private @Nullable String configPath;

    protected final SettingFlags flags = new SettingFlags();

    private @Nullable ConfigFile config;

    /** The values given for the settings that have a flag. The file's other keys are for other commands. */
    protected final Map<Setting<?>, Given> given() {
        Map<Setting<?>, Given> given = new TreeMap<>();
        given.putAll(config().settings());
        given.keySet().retainAll(flags.settings());
        given.putAll(flags.given());
        return given;
    }

    final @Nullable String configPath() {
        return configPath;
    }

    final ConfigFile config() {
        if (config == null) {
            config = configPath == null ? new ConfigFile() : new ConfigFile(configPath);
        }
        return config;
    }
}
