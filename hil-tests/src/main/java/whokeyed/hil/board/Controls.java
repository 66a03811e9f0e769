package whokeyed.hil.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.process.Device;
import whokeyed.hil.scenario.BenchFile;

/** The user's shell commands for a board. One that was not given does nothing. */
final class Controls implements AutoCloseable {
    private final BenchFile bench;
    private final double timeoutS;
    private @Nullable Device starter;
    private boolean stopped;

    Controls(BenchFile bench, double timeoutS) {
        this.bench = bench;
        this.timeoutS = timeoutS;
    }

    void reset() throws DeviceException, IOException, InterruptedException {
        run("reset", bench.reset(), List.of());
    }

    /** The command may return, or stay for as long as the processor runs. */
    void start(List<String> flags) throws IOException {
        if (!bench.start().isEmpty()) {
            starter = shell(bench.start(), flags);
        }
    }

    void requireStarted() throws DeviceException, InterruptedException {
        if (starter != null && !starter.isAlive()) {
            requireSuccess("start", starter);
        }
    }

    void stop() throws DeviceException, IOException, InterruptedException {
        if (!stopped) {
            stopped = true;
            run("stop", bench.stop(), List.of());
        }
    }

    void fetch(Path folder) throws DeviceException, IOException, InterruptedException {
        run("fetch", bench.fetch(), List.of(folder.toString()));
    }

    private void run(String name, String command, List<String> arguments)
            throws DeviceException, IOException, InterruptedException {
        if (!command.isEmpty()) {
            try (Device process = shell(command, arguments)) {
                requireSuccess(name, process);
            }
        }
    }

    private void requireSuccess(String name, Device process) throws DeviceException, InterruptedException {
        int exit;
        try {
            exit = process.awaitExit(timeoutS, "");
        } catch (DeviceException e) {
            throw new DeviceException("the " + name + " command did not end within start_timeout_s");
        }
        if (exit != 0) {
            List<String> said = process.messages();
            throw new DeviceException("the " + name + " command exited with code " + exit
                    + (said.isEmpty() ? "" : "; it said: " + said.get(said.size() - 1)));
        }
    }

    /** Arguments are never pasted into the command, since a recording's settings may hold any text. */
    private static Device shell(String command, List<String> arguments) throws IOException {
        String quoted = arguments.stream()
                .map(word -> word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        List<String> words = new ArrayList<>(List.of("env", "WHOKEYED_ARGS=" + quoted, "sh", "-c", command, "sh"));
        words.addAll(arguments);
        return new Device(words);
    }

    /** Stops the board after a run that broke off, too. */
    @Override
    public void close() throws DeviceException, IOException {
        try {
            stop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (starter != null) {
                starter.close();
            }
        }
    }
}
