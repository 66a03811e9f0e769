package whokeyed.cli;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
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
    public record Given(double value, String where) {}

    private final Map<Setting, OptionSpec> flags = new EnumMap<>(Setting.class);

    /** Gives the command a setting's usual flag and help. */
    public void add(CommandSpec spec, Setting setting) {
        add(spec, setting, setting.help(), setting.flag());
    }

    /** For a command to which the setting means something a little different. */
    public void add(CommandSpec spec, Setting setting, String help, String... names) {
        OptionSpec flag = OptionSpec.builder(names)
                .type(setting.isChoice() || setting.isText() ? String.class : Double.class)
                .paramLabel(setting.label())
                .description(help)
                .order(100 + setting.ordinal())
                .build();
        flags.put(setting, flag);
        spec.addOption(flag);
    }

    /** The numbers and choices on the command line. */
    public Map<Setting, Given> given() {
        Map<Setting, Given> given = new EnumMap<>(Setting.class);
        flags.forEach((setting, flag) -> {
            Object value = flag.getValue();
            String name = flag.names()[0];
            if (value != null && !setting.isText()) {
                double number = value instanceof Double typed ? typed : setting.choose(value.toString(), name);
                given.put(setting, new Given(number, name));
            }
        });
        return given;
    }

    Map<Setting, String> texts() {
        Map<Setting, String> texts = new EnumMap<>(Setting.class);
        flags.forEach((setting, flag) -> {
            if (setting.isText() && flag.getValue() instanceof String text) {
                texts.put(setting, text);
            }
        });
        return texts;
    }

    Set<Setting> settings() {
        return flags.keySet();
    }
}
