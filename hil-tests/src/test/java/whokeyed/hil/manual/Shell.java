package whokeyed.hil.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A reader's terminal, in a scratch folder that looks like the top of a built checkout. */
final class Shell {
    /** Scenarios whose verdict is about the machine. */
    static final String TIMED = "whokeyed-hil run (latency|load)";

    private static final Map<String, String> LAUNCHERS =
            Map.of("whokeyed", "src/cli", "whokeyed-hil", "hil-tests", "benchmark", "src/benchmarks");
    private static final Set<String> TOOLS =
            Set.of("cat", "cmp", "echo", "grep", "head", "java", "ln", "printf", "tail", "tar", "tee");
    private static final String BEYOND_LOOPBACK = "0\\.0\\.0\\.0|\\[::]|://(?!127\\.0\\.0\\.1|localhost|:)";
    private static final Set<String> TIMING_CHECKS = Set.of(
            "median_over_floor", "tail_over_floor", "floor_median", "floor_tail", "worst_latency", "stall", "overruns");
    private static final Pattern FAILED_CHECK = Pattern.compile("(?m)(?<=^FAIL  )\\w+");
    private static final Pattern ADDRESS = Pattern.compile("http://(127\\.0\\.0\\.1|localhost):\\d+/?");
    private static final String SERVES = "whokeyed view|--view";
    private static final String WAITS_FOR_A_READER = "whokeyed-hil sim (?!.*--log)";
    private static final String STOPPED = "143";
    private static final long PATIENCE_S = 100;

    private final Path folder;
    private final Path screen;
    private final Path exits;

    /** They last for one command, since JUnit warns of each that it finds when it clears the folder. */
    private final Map<Path, Path> links = new HashMap<>();

    Shell(Path parent) throws IOException {
        Path home = Files.createTempDirectory(parent, "reader");
        screen = home.resolve("screen");
        exits = home.resolve("exits");
        folder = home.resolve("whokeyed");
        Path bin = Files.createDirectories(folder.resolve("bin"));
        LAUNCHERS.forEach((name, module) ->
                links.put(bin.resolve(name), Page.ROOT.resolve(Path.of(module, "target", name, "bin", name))));
        Stream.of("src", "target").forEach(name -> links.put(folder.resolve(name), Page.ROOT.resolve(name)));
        try (Stream<Path> examples = Files.walk(Page.ROOT.resolve("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(Page.ROOT.relativize(example)));
            }
        }
    }

    Path folder() {
        return folder;
    }

    /** Types a command, stops it once it has shown its work if it would go on for ever, and checks how it went. */
    void follow(Example example) throws Exception {
        refuseTheUnknown(example);
        assumeTrue(!example.has("run firmware") || has("arm-none-eabi-gcc", "qemu-system-arm"), "no Cortex-M3 tools");
        boolean stopped = type(example);
        // A machine that stands still for a second cuts calls in two. The command is not to blame, if it then passes.
        if (found(FAILED_CHECK).contains("stall") && !isOnlySlow(example)) {
            stopped = type(example);
        }
        judge(example, stopped);
    }

    private boolean type(Example example) throws Exception {
        for (Map.Entry<Path, Path> link : links.entrySet()) {
            Files.createSymbolicLink(link.getKey(), link.getValue());
        }
        try (StandInPorts ports = new StandInPorts(onAFreePort(example.command()))) {
            Process bash = start(example, ports.command());
            try {
                boolean stopped = attend(example, ports, bash);
                assertThat(bash.waitFor(PATIENCE_S, TimeUnit.SECONDS))
                        .as("%s ends%n%s", example, printed())
                        .isTrue();
                return stopped;
            } finally {
                bash.descendants().forEach(ProcessHandle::destroyForcibly);
                bash.destroyForcibly();
            }
        } finally {
            for (Path link : links.keySet()) {
                Files.delete(link);
            }
        }
    }

    static boolean has(String... tools) {
        List<String> path = List.of(System.getenv("PATH").split(File.pathSeparator));
        return Stream.of(tools).allMatch(tool -> path.stream().anyMatch(dir -> Files.exists(Path.of(dir, tool))));
    }

    /** The page's usual port may be another program's. */
    private static String onAFreePort(String command) {
        return command.contains("--listen")
                ? command.replaceAll("(?<=--listen )(\\S+:)?\\d+", "0")
                : command.replace("whokeyed view", "whokeyed view --listen 0");
    }

    private static void refuseTheUnknown(Example example) {
        assertThat(example.stages())
                .as("%s: add its program to Shell.TOOLS, give it an Excuse, or label the block as text", example)
                .allMatch(stage -> LAUNCHERS.containsKey(stage.get(0)) || TOOLS.contains(stage.get(0)));
        assertThat(example.has(BEYOND_LOOPBACK))
                .as("%s leaves loopback, so it needs an Excuse", example)
                .isFalse();
    }

    private Process start(Example example, String command) throws IOException {
        Files.deleteIfExists(exits);
        // The harness runs in real time, so what runs beside it gives way.
        String niceness = example.has("whokeyed-hil run") ? "0" : "10";
        String script = command + "\necho \"${PIPESTATUS[@]}\" > \"$0\"";
        ProcessBuilder bash = new ProcessBuilder("nice", "-n", niceness, "bash", "-c", script, exits.toString())
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile());
        bash.environment().merge("PATH", folder.resolve("bin").toString(), (path, bin) -> bin + ":" + path);
        bash.environment().put("LC_ALL", "C.UTF-8");
        return bash.start();
    }

    /** Does the reader's part: plugs in the sensors, opens the page, and presses Ctrl-C. Returns whether it did. */
    private boolean attend(Example example, StandInPorts ports, Process bash) throws Exception {
        if (ports.any()) {
            await(example, "opens its ports", bash, ports::allOpen);
            ports.play();
        }
        if (example.has(SERVES)) {
            await(example, "gives its address", bash, () -> !found(ADDRESS).isEmpty());
            assertThat(page(found(ADDRESS).get(0))).containsIgnoringCase("<!doctype html>");
        }
        if (example.has("whokeyed-hil run")) {
            return false;
        }
        if (!ports.any() && !example.has(SERVES) && !example.has(WAITS_FOR_A_READER)) {
            return false;
        }
        if (!ports.any()) {
            await(example, "reads its input", bash, () -> bash.children().count() <= 1);
        }
        await(example, "says something", bash, () -> !printed().isEmpty());
        bash.children().forEach(ProcessHandle::destroy);
        return true;
    }

    private void await(Example example, String what, Process bash, Callable<Boolean> condition) throws Exception {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        while (bash.isAlive() && !condition.call() && System.nanoTime() - deadlineNs < 0) {
            Thread.sleep(50);
        }
        assertThat(condition.call()).as("%s %s%n%s", example, what, printed()).isTrue();
    }

    private static String page(String address) throws IOException {
        HttpURLConnection server =
                (HttpURLConnection) URI.create(address).toURL().openConnection(Proxy.NO_PROXY);
        server.setReadTimeout((int) TimeUnit.SECONDS.toMillis(PATIENCE_S));
        try {
            return new String(server.getInputStream().readAllBytes(), UTF_8);
        } finally {
            server.disconnect();
        }
    }

    private void judge(Example example, boolean stopped) throws IOException {
        assertThat(exits).as("%s is valid shell%n%s", example, printed()).exists();
        assertThat(Files.readString(exits).strip().split(" "))
                .as("the exit codes of %s%n%s", example, printed())
                .isSubsetOf("0", isOnlySlow(example) ? "1" : stopped ? STOPPED : "0");
        assertThat(example.isBorneOutBy(printed()))
                .as("%s prints%n%s%nand not%n%s", example, example.shown(), printed())
                .isTrue();
    }

    private boolean isOnlySlow(Example example) throws IOException {
        List<String> failed = found(FAILED_CHECK);
        return !failed.isEmpty() && (example.has(TIMED) || TIMING_CHECKS.containsAll(failed));
    }

    private List<String> found(Pattern pattern) throws IOException {
        return pattern.matcher(printed()).results().map(MatchResult::group).toList();
    }

    private String printed() throws IOException {
        return new String(Files.readAllBytes(screen), UTF_8);
    }
}
