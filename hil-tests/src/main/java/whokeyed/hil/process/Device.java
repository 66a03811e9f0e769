package whokeyed.hil.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.telemetry.TelemetryWatchdog;

/** The processor under test, or a command that stands for it, with all that it prints. */
public final class Device implements TelemetryWatchdog.Subject, AutoCloseable {
    private static final long DRAIN_MS = 1000;

    private final Child child;
    private final Process process;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
    private final Semaphore reading = new Semaphore(1, true);
    private final List<Thread> drains;

    public Device(List<String> command) throws IOException {
        this(command, OutputStream.nullOutputStream());
    }

    /** The copy gets standard output as it comes, and is closed with it. */
    public Device(List<String> command, OutputStream copy) throws IOException {
        child = new Child(new ProcessBuilder(command));
        process = child.process();
        drains = List.of(
                drain(process.getInputStream(), output, copy, reading),
                drain(process.getErrorStream(), messages, OutputStream.nullOutputStream(), new Semaphore(1)));
    }

    private Thread drain(InputStream stream, ByteArrayOutputStream sink, OutputStream copy, Semaphore gate) {
        Thread thread = new Thread(() -> {
            byte[] buffer = new byte[8192];
            try (stream;
                    copy) {
                for (int length = stream.read(buffer); length >= 0; length = stream.read(buffer)) {
                    gate.acquireUninterruptibly();
                    sink.write(buffer, 0, length);
                    gate.release();
                    copy.write(buffer, 0, length);
                }
            } catch (IOException e) {
                messages.writeBytes(("\nits output was cut off: " + e.getMessage()).getBytes(UTF_8));
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public long pid() {
        return process.pid();
    }

    /** Leaves its standard output unread, until {@link #resumeReading}. */
    public void stopReading() throws InterruptedException {
        reading.acquire();
    }

    public void resumeReading() {
        reading.release();
    }

    /** Waits for it to end by itself, and returns its exit code. */
    public int awaitExit(double timeoutS, String complaint) throws DeviceException, InterruptedException {
        if (!process.waitFor(Math.round(timeoutS * 1e3), TimeUnit.MILLISECONDS)) {
            throw failure(complaint);
        }
        joinDrains();
        return process.exitValue();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void requireAlive() throws DeviceException, InterruptedException {
        if (!process.isAlive()) {
            joinDrains();
            throw failure("exited by itself, with code " + process.exitValue());
        }
    }

    /** The CPU time that it has used, or NaN once it has ended. */
    public double cpuS() {
        return process.info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1e3)
                .orElse(Double.NaN);
    }

    /** A launcher with a JVM of its own would otherwise earn a pass for a target that it never ran on. */
    public void requireEmulated() throws DeviceException {
        if (Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .flatMap(each -> each.info().command().stream())
                .noneMatch(program -> program.contains("/qemu-"))) {
            throw new DeviceException("the processor is not running under qemu; its launcher must obey JAVA_HOME");
        }
    }

    /** Sends SIGTERM and expects a clean exit. */
    public void stop(double timeoutS) throws DeviceException, InterruptedException {
        process.toHandle().destroy(); // Unlike Process.destroy, this leaves its output open to be read.
        if (awaitExit(timeoutS, "did not exit on SIGTERM") != 0) {
            throw failure("exited with code " + process.exitValue() + " on SIGTERM");
        }
    }

    /** Its standard output, a character for each byte. */
    public String output() {
        return output.toString(ISO_8859_1);
    }

    public List<String> messages() {
        return messages.toString(UTF_8).lines().filter(line -> !line.isBlank()).toList();
    }

    @Override
    public DeviceException silent(String complaint, double timeoutS) {
        return failure(complaint + ": no status on its telemetry port for " + timeoutS + " s");
    }

    private DeviceException failure(String what) {
        String lastWords = messages().stream().reduce("", (earlier, later) -> later);
        return new DeviceException("the processor " + what + (lastWords.isEmpty() ? "" : "; it said: " + lastWords));
    }

    private void joinDrains() throws InterruptedException {
        for (Thread drain : drains) {
            drain.join(DRAIN_MS);
        }
    }

    @Override
    public void close() {
        child.close();
    }
}
