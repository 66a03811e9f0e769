package whokeyed.hil.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import whokeyed.hil.process.Device;
import whokeyed.hil.process.ScratchFolder;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** Causes the faults that do not lie in a sensor's messages, each on a thread of its own. */
final class FaultInjector implements AutoCloseable {
    /** The disk fills in the middle of a block, and not neatly between two. */
    private static final int ROOM_LEFT_BYTES = 100;

    private final Scenario scenario;
    private final ScratchFolder scratch;
    private final FakeClock clock;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<Boolean>> strikes = new ArrayList<>();
    private long pid = -1;

    FaultInjector(Scenario scenario, ScratchFolder scratch) {
        this.scenario = scenario;
        this.scratch = scratch;
        clock = new FakeClock(scratch.file("clock"));
    }

    boolean isLate(int line) {
        return scenario.faultsOf(ScenarioFault.Kind.LATE_PORT).stream().anyMatch(fault -> fault.line() == line);
    }

    /** Starts the processor behind what its faults need. Each program becomes the next, so the process id stays. */
    Device launch(List<String> command, OutputStream copy) throws IOException {
        List<String> words = new ArrayList<>();
        if (!scenario.faultsOf(ScenarioFault.Kind.SERVICE).isEmpty()) {
            words.add("setsid");
            if (isPrivileged(ProcessHandle.current().pid())) {
                // Another user might be unable to read the checkout. It is the capabilities that make root special.
                words.addAll(List.of("setpriv", "--bounding-set=-all", "--inh-caps=-all"));
            }
        }
        if (!scenario.faultsOf(ScenarioFault.Kind.CLOCK_JUMP).isEmpty()) {
            words.addAll(clock.wrapper());
        }
        words.addAll(command);
        Device device = new Device(words, copy);
        pid = device.pid();
        return device;
    }

    /** Starts every fault's wait for its moment. {@code originNs} is the world's time zero. */
    void start(Device device, long originNs) {
        for (ScenarioFault fault : scenario.faults()) {
            if (!fault.kind().isInMessages() && fault.atS() < scenario.stopS()) {
                long untilNs = originNs + Math.round(Math.min(fault.untilS(), scenario.stopS()) * 1e9);
                strikes.add(threads.submit(() -> {
                    sleepUntil(originNs + Math.round(fault.atS() * 1e9));
                    strike(fault, device, untilNs);
                    return true;
                }));
            }
        }
    }

    /** Waits for the faults to end. One that could not be caused spoils the run. */
    void finish() throws IOException, InterruptedException {
        try {
            for (Future<Boolean> strike : strikes) {
                strike.get();
            }
        } catch (ExecutionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    private void strike(ScenarioFault fault, Device device, long untilNs) throws IOException, InterruptedException {
        switch (fault.kind()) {
            case FLOOD ->
                scratch.plug(fault.line()).flood(() -> untilNs - System.nanoTime() > 0 && !threads.isShutdown());
            case UNPLUG, LATE_PORT -> {
                scratch.plug(fault.line()).close();
                sleepUntil(untilNs);
                scratch.plug(fault.line()).plugIn();
            }
            case STALLED_READER -> {
                device.stopReading();
                try {
                    sleepUntil(untilNs);
                } finally {
                    device.resumeReading();
                }
            }
            case FULL_DISK -> {
                List<Path> parts = scratch.parts();
                long size = parts.isEmpty() ? 0 : Files.size(parts.get(parts.size() - 1));
                limitFiles(device, Long.toString(size + ROOM_LEFT_BYTES));
                sleepUntil(untilNs);
                limitFiles(device, "unlimited");
            }
            case CLOCK_JUMP -> clock.jump(Math.round(fault.amount()));
            case SERVICE -> requireService(device.pid());
            default -> {}
        }
    }

    private static void limitFiles(Device device, String bytes) throws IOException, InterruptedException {
        Process prlimit = new ProcessBuilder("prlimit", "--pid=" + device.pid(), "--fsize=" + bytes + ":")
                .redirectErrorStream(true)
                .start();
        String said = new String(prlimit.getInputStream().readAllBytes(), UTF_8).strip();
        if (prlimit.waitFor() != 0) {
            throw new IOException(said);
        }
    }

    private static void requireService(long pid) throws IOException {
        String stat = Files.readString(Path.of("/proc/" + pid + "/stat"));
        String session = stat.substring(stat.lastIndexOf(')')).split(" ", -1)[4];
        if (Long.parseLong(session) != pid || isPrivileged(pid)) {
            throw new IOException("the processor could not be made a session leader without privileges");
        }
    }

    private static boolean isPrivileged(long pid) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                .noneMatch(line -> line.matches("CapEff:\\s*0+"));
    }

    private static void sleepUntil(long nanoTime) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nanoTime - System.nanoTime());
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        if (!scenario.faultsOf(ScenarioFault.Kind.CLOCK_JUMP).isEmpty()) {
            FakeClock.tidyAfter(pid);
        }
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
