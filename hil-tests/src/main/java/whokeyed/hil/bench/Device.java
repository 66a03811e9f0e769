package whokeyed.hil.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The processor under test, as a child process that does not outlive the bench. */
final class Device implements AutoCloseable {
    private static final long DRAIN_MS = 1000;

    private final Process process;
    private final List<String> calls = Collections.synchronizedList(new ArrayList<>());
    private final List<Thread> drains;
    private volatile String lastWords = "";

    Device(List<String> command) throws IOException {
        process = new ProcessBuilder(command).start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
        drains = List.of(
                drain(process.getInputStream(), this::printed),
                drain(process.getErrorStream(), line -> lastWords = line.isBlank() ? lastWords : line));
    }

    private void printed(String line) {
        if (line.contains("\"call\"")) {
            calls.add(line);
        }
    }

    private static Thread drain(InputStream stream, Consumer<String> sink) {
        Thread thread = new Thread(() -> {
            try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    sink.accept(line);
                }
            } catch (IOException e) {
                sink.accept("its output was cut off: " + e.getMessage());
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    void requireAlive() throws DeviceException, InterruptedException {
        if (!process.isAlive()) {
            joinDrains();
            throw failure("exited by itself, with code " + process.exitValue());
        }
    }

    /** Sends SIGTERM and expects a clean exit. */
    void stop(Duration timeout) throws DeviceException, InterruptedException {
        process.toHandle().destroy(); // Unlike Process.destroy, this leaves its output open to be read.
        if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
            throw failure("did not exit on SIGTERM");
        }
        joinDrains();
        if (process.exitValue() != 0) {
            throw failure("exited with code " + process.exitValue() + " on SIGTERM");
        }
    }

    /** The call events on its standard output. */
    List<String> printedCalls() {
        return List.copyOf(calls);
    }

    DeviceException failure(String what) {
        return new DeviceException("the processor " + what + (lastWords.isEmpty() ? "" : "; it said: " + lastWords));
    }

    private void joinDrains() throws InterruptedException {
        for (Thread drain : drains) {
            drain.join(DRAIN_MS);
        }
    }

    private void kill() {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Override
    public void close() {
        kill();
        try {
            process.waitFor(DRAIN_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
