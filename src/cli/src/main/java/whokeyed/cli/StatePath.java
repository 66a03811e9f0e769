package whokeyed.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import whokeyed.runtime.recording.Playback;
import whokeyed.runtime.settings.BadInputException;

/** Keeps {@code --state} off the user's other files, which would be taken for damaged ones and set aside. */
final class StatePath {
    private static final List<String> STANDARD_STREAMS = List.of("/dev/stdin", "/dev/stdout", "/dev/stderr");

    private StatePath() {}

    /** Refuses any recording, and the command's configuration, redirected streams and {@code otherFiles}. */
    static Path checked(String name, SettingOptions options, List<String> otherFiles) {
        Path path = Path.of(name);
        String config = options.configPath();
        if (config != null && isSame(path, config)) {
            throw refusal(name, "is this command's configuration");
        }
        boolean regular = Files.isRegularFile(path);
        if (otherFiles.stream().anyMatch(other -> isSame(path, other))
                || (regular && STANDARD_STREAMS.stream().anyMatch(stream -> isSame(path, stream)))) {
            throw refusal(name, "is also this command's input or output");
        }
        if (regular && isRecording(path)) {
            throw refusal(name, "is a recording");
        }
        return path;
    }

    private static boolean isSame(Path path, String otherName) {
        Path other = Path.of(otherName);
        try {
            return Files.isSameFile(path, other);
        } catch (IOException notMadeYet) {
            return path.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        }
    }

    private static boolean isRecording(Path path) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            return Playback.recognises(in);
        } catch (IOException e) {
            throw Terminal.failure("the state file " + path, e);
        }
    }

    private static BadInputException refusal(String name, String why) {
        return new BadInputException("the state file " + name + " " + why + "; give --state a file of its own");
    }
}
