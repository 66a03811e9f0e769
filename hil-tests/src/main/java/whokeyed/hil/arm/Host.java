package whokeyed.hil.arm;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Where this machine's environment says that things are. */
public record Host(Map<String, String> environment) {
    static final String SOURCES = "WHOKEYED_APT_SOURCES";

    public Optional<Path> program(String name) {
        return Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    Path cache() {
        return path("XDG_CACHE_HOME")
                .orElseGet(() -> path("HOME")
                        .orElseGet(() -> Path.of(System.getProperty("user.home")))
                        .resolve(".cache"))
                .resolve("whokeyed");
    }

    /** A sources.list to use in place of the machine's own. */
    Optional<Path> aptSources() {
        return path(SOURCES);
    }

    private Optional<Path> path(String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(value -> !value.isEmpty())
                .map(value -> Path.of(value).toAbsolutePath());
    }
}
