package whokeyed.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whokeyed.runtime.port.PortName;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/** The options of every command that runs the pipeline. */
public class StationOptions extends SettingOptions {
    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    @Spec
    void addFlags(CommandSpec spec) {
        for (Setting<?> setting : Setting.values()) {
            if (takes(setting)) {
                flags.add(spec, setting);
            }
        }
    }

    /** A command that runs only a part of the pipeline takes only some of the settings. */
    protected boolean takes(Setting<?> setting) {
        return true;
    }

    public Settings settings() {
        Map<Setting<?>, Object> checked = new TreeMap<>();
        given().forEach((setting, given) -> checked.put(setting, setting.check(given.value(), given.where())));
        return new Settings(checked, config().channels(), config().finders().tables());
    }

    public boolean json() {
        return json || config().values("json").contains("true");
    }

    boolean jsonFlag() {
        return json;
    }

    /** What was given with a flag, or else under its key in the file. */
    public List<String> flagOrKey(List<String> flagValues, String key) {
        return new FlagsAndKeys(config(), null).all(flagValues, key);
    }

    /** The ports of the flags, or else of the file, and those of the finders' tables. */
    public List<PortName> inputs(List<String> flagValues) {
        return config().finders()
                .addedTo(flagOrKey(flagValues, "port").stream()
                        .map(PortName::parse)
                        .toList());
    }
}
