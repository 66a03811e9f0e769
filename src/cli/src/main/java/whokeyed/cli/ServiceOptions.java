package whokeyed.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The processor's configuration file and folder, for the command that serves its page. */
public final class ServiceOptions extends SettingOptions {
    @Option(
            names = "--service",
            paramLabel = "FOLDER",
            description = "Follow the processor that was given the same --service, and read its log of calls.")
    private @Nullable String folder;

    /** The flag's value, else the key's, else the service's. Only a password may be empty, for the caller to refuse. */
    public @Nullable String value(@Nullable String flagValue, String key) {
        FlagsAndKeys given = new FlagsAndKeys(config(), folder);
        List<String> flag = flagValue == null ? List.of() : List.of(flagValue);
        String value = given.single(flag, key);
        return value == null
                        && key.startsWith("password")
                        && !given.all(flag, key).isEmpty()
                ? ""
                : value;
    }
}
