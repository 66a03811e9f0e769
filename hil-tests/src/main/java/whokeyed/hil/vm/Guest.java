package whokeyed.hil.vm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static whokeyed.hil.vm.GuestImage.escaped;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.process.Device;
import whokeyed.hil.process.ScratchFolder;

/** The emulated machine: its power, its monitor, and a root shell through its agent. */
final class Guest implements Closeable {
    private static final long POLL_MS = 100;
    private static final int REST_PER_TRY = 4;
    private static final String CONSOLE = "console";
    private static final String MONITOR = "monitor";
    private static final String AGENT = "agent";
    private static final String PARCEL = "parcel";
    private static final long PARCEL_BYTES = 128 << 20;

    private final ScratchFolder scratch;
    private final List<String> command;
    private final double timeoutS;
    private final String functions = GuestImage.script("functions.sh");
    private @Nullable Device qemu;
    private @Nullable QemuChannel monitor;
    private @Nullable QemuChannel agent;

    /** It starts switched off. {@code devices} are QEMU's arguments for its serial hardware. */
    Guest(GuestImage image, ScratchFolder scratch, Path disk, List<String> devices, double timeoutS)
            throws IOException {
        this.scratch = scratch;
        this.timeoutS = timeoutS;
        padParcel();
        command = image.command("format=qcow2,file=" + escaped(disk), scratch.file(CONSOLE), "");
        command.addAll(List.of("-drive", "if=virtio,readonly=on,format=raw,file=" + escaped(scratch.file(PARCEL))));
        for (String socket : List.of(MONITOR, AGENT)) {
            command.addAll(List.of(
                    "-chardev", "socket,server=on,wait=off,id=" + socket + ",path=" + escaped(scratch.file(socket))));
        }
        command.addAll(List.of("-mon", "mode=control,chardev=" + MONITOR, "-device", "virtio-serial-pci"));
        command.addAll(List.of("-device", "virtserialport,name=org.qemu.guest_agent.0,chardev=" + AGENT));
        command.addAll(devices);
    }

    /** Puts a file at the start of its second disk, while it is off. */
    void hand(Path file) throws IOException {
        if (Files.size(file) > PARCEL_BYTES) {
            throw new IOException(
                    file + " is over " + (PARCEL_BYTES >> 20) + " MB, which is all that the guest can take");
        }
        Files.write(scratch.file(PARCEL), Files.readAllBytes(file));
        padParcel();
    }

    /** A guest that is resumed remembers the size of its disks. */
    private void padParcel() throws IOException {
        try (RandomAccessFile parcel = new RandomAccessFile(scratch.file(PARCEL).toFile(), "rw")) {
            parcel.setLength(PARCEL_BYTES);
        }
    }

    /** Returns as soon as devices can be added. */
    void powerOn() throws IOException, InterruptedException {
        start(List.of());
    }

    void awaitBoot() throws IOException, InterruptedException {
        attempt("systemctl is-system-running --wait");
    }

    /** Stops it for good, and writes its memory and devices to a file. */
    void suspend(Path file) throws IOException, InterruptedException {
        monitor("stop", Map.of());
        monitor("migrate", Map.of("uri", "exec:cat >" + quoted(file)));
        awaitMigration();
    }

    /** Carries on from what {@link #suspend} wrote. Its disk must be as it was then. */
    void resume(Path file) throws IOException, InterruptedException {
        start(List.of("-S", "-incoming", "exec:cat " + quoted(file)));
        awaitMigration();
        monitor("cont", Map.of());
        run("date --set @" + Instant.now().getEpochSecond());
    }

    private void awaitMigration() throws IOException, InterruptedException {
        for (long waitedMs = 0; waitedMs < timeoutS * 1e3; waitedMs += POLL_MS) {
            JsonNode migration = execute(monitor, "query-migrate", Map.of());
            if (migration.path("status").asText().equals("completed")) {
                return;
            }
            if (migration.path("status").asText().equals("failed")) {
                throw new IOException("QEMU could not save or load the guest's memory: "
                        + migration.path("error-desc").asText());
            }
            Thread.sleep(POLL_MS);
        }
        throw new IOException("QEMU did not save or load the guest's memory within " + timeoutS + " s");
    }

    private static String quoted(Path path) {
        return "'" + path.toString().replace("'", "'\\''") + "'";
    }

    private void start(List<String> more) throws IOException, InterruptedException {
        Files.deleteIfExists(scratch.file(MONITOR));
        Files.deleteIfExists(scratch.file(AGENT));
        qemu = new Device(Stream.concat(command.stream(), more.stream()).toList());
        monitor = connect(MONITOR);
        agent = connect(AGENT);
        monitor("qmp_capabilities", Map.of());
    }

    private QemuChannel connect(String socket) throws IOException, InterruptedException {
        for (long waitedMs = 0; ; waitedMs += POLL_MS) {
            Thread.sleep(POLL_MS);
            requireOn();
            try {
                return new QemuChannel(scratch.file(socket), timeoutS);
            } catch (IOException e) {
                if (waitedMs > timeoutS * 1e3) {
                    throw new IOException("cannot reach QEMU's " + socket + ": " + e.getMessage(), e);
                }
            }
        }
    }

    /** Shuts down cleanly, and waits until the power is off. */
    void shutDown() throws IOException, InterruptedException {
        run("systemd-run --quiet --on-active=1 --timer-property=AccuracySec=1ms systemctl poweroff");
        for (long waitedMs = 0; Objects.requireNonNull(qemu).isAlive(); waitedMs += POLL_MS) {
            if (waitedMs > timeoutS * 1e3) {
                throw new IOException("the guest did not shut down within " + timeoutS + " s");
            }
            Thread.sleep(POLL_MS);
        }
        close();
    }

    void requireOn() throws IOException {
        Device machine = Objects.requireNonNull(qemu);
        if (!machine.isAlive()) {
            throw new IOException("QEMU ended: " + GuestImage.lastWords(machine, scratch.file(CONSOLE)));
        }
    }

    /** The host's CPU time that it has taken since the power came on. */
    double cpuS() {
        return Objects.requireNonNull(qemu).cpuS();
    }

    void monitor(String name, Map<String, ?> arguments) throws IOException, InterruptedException {
        execute(monitor, name, arguments);
    }

    private JsonNode execute(@Nullable QemuChannel channel, String name, Map<String, ?> arguments)
            throws IOException, InterruptedException {
        try {
            return Objects.requireNonNull(channel).execute(name, arguments);
        } catch (IOException e) {
            Thread.sleep(POLL_MS); // If QEMU is on its way out, its own words say more.
            requireOn();
            throw e;
        }
    }

    /** How a script ended. Its output has a character for each byte. */
    record Reply(int exit, String output, String messages) {}

    /** Runs a script as root, after functions.sh. The arguments are its $1 and so on, and are never pasted into it. */
    Reply attempt(String script, String... arguments) throws IOException, InterruptedException {
        // The agent waits for a script for ever.
        List<String> words = new ArrayList<>(
                List.of("--kill-after=5", Double.toString(2 * timeoutS), "sh", "-ec", functions + script, "sh"));
        words.addAll(List.of(arguments));
        JsonNode started =
                execute(agent, "guest-exec", Map.of("path", "timeout", "arg", words, "capture-output", true));
        JsonNode status;
        do {
            Thread.sleep(POLL_MS);
            status = execute(
                    agent,
                    "guest-exec-status",
                    Map.of("pid", started.path("pid").asLong()));
        } while (!status.path("exited").asBoolean());
        if (status.path("out-truncated").asBoolean()) {
            throw new IOException(
                    "the guest's agent cannot return all the output of " + script + "; shorten the scenario");
        }
        return new Reply(
                status.path("exitcode").asInt(-1),
                new String(Base64.getDecoder().decode(status.path("out-data").asText()), ISO_8859_1),
                new String(Base64.getDecoder().decode(status.path("err-data").asText()), UTF_8));
    }

    /** The output of a script that must succeed. */
    String run(String script, String... arguments) throws IOException, InterruptedException {
        Reply reply = attempt(script, arguments);
        if (reply.exit() != 0) {
            throw new IOException("in the guest, " + script.split(" ", -1)[0] + " exited with code " + reply.exit()
                    + ": " + String.join(" / ", reply.messages().lines().toList()));
        }
        return reply.output().strip();
    }

    /** The time until a script succeeded, or NaN if it did not within the limit. */
    double secondsUntil(double limitS, String script, String... arguments) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        for (long triedNs = startNs; attempt(script, arguments).exit() != 0; triedNs = System.nanoTime()) {
            if (System.nanoTime() - startNs > limitS * 1e9) {
                return Double.NaN;
            }
            // Asking takes the guest's one core from what is waited for, and would starve the page.
            TimeUnit.NANOSECONDS.sleep(REST_PER_TRY * (System.nanoTime() - triedNs));
        }
        return (System.nanoTime() - startNs) / 1e9;
    }

    /** Cuts the power: what the guest had not written to its disk is lost. */
    @Override
    public void close() throws IOException {
        if (qemu != null) {
            qemu.close();
        }
        for (QemuChannel channel : new QemuChannel[] {monitor, agent}) {
            if (channel != null) {
                channel.close();
            }
        }
    }
}
