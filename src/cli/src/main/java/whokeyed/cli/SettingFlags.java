package whokeyed.cli;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import whokeyed.runtime.settings.Setting;

/** A command's flags for some or all of the settings. */
public final class SettingFlags {
    /**
     * A value that has not been checked yet.
     *
     * @param where what to call it in a message: its flag, or its file and line
     */
    public record Given(Object value, String where) {
        /** The value of a setting that is a number. */
        public double number() {
            return ((Number) value).doubleValue();
        }
    }

    private final Map<Setting<?>, OptionSpec> flags = new TreeMap<>();

    /** Gives the command a setting's usual flag and help. */
    public void add(CommandSpec spec, Setting<?> setting) {
        add(spec, setting, setting.help(), setting.flag());
    }

    /** For a command to which the setting means something a little different. */
    public void add(CommandSpec spec, Setting<?> setting, String help, String... names) {
        OptionSpec flag = OptionSpec.builder(names)
                .type(setting.isNumber() ? Double.class : String.class)
                .paramLabel(setting.type().label())
                .description(help)
                .order(100 + setting.place())
                .build();
        flags.put(setting, flag);
        spec.addOption(flag);
    }

    /** The values on the command line. */
    public Map<Setting<?>, Given> given() {
        Map<Setting<?>, Given> given = new TreeMap<>();
        flags.forEach((setting, flag) -> {
            Object value = flag.getValue();
            if (value != null) {
                given.put(setting, new Given(value, flag.names()[0]));
            }
        });
        return given;
    }

    Set<Setting<?>> settings() {
        return flags.keySet();
    }
}
