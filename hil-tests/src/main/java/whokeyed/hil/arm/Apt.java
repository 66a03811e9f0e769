package whokeyed.hil.arm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Downloads foreign packages and their dependencies, with apt's state in a folder of its own. */
public final class Apt {
    private static final Pattern PERCENT = Pattern.compile("dlstatus:\\d+:(\\d{1,3})\\b.*");
    private static final int PERCENT_STEP = 10;

    /** The machine's hooks look after the machine's own state. */
    private static final String NO_HOOKS = """
            #clear APT::Update::Pre-Invoke;
            #clear APT::Update::Post-Invoke;
            #clear APT::Update::Post-Invoke-Success;
            #clear APT::Architectures;
            #clear AptCli::Hooks;
            """;

    private final Host host;
    private final Architecture architecture;
    private final Consumer<String> progress;
    private final Path aptGet;
    private final Path dpkgDeb;
    private int percentTold;

    public Apt(Host host, Architecture architecture, Consumer<String> progress) throws IOException {
        this.host = host;
        this.architecture = architecture;
        this.progress = progress;
        aptGet = require("apt-get");
        dpkgDeb = require("dpkg-deb");
        Optional<Path> missing = host.aptSources().filter(file -> !Files.isRegularFile(file));
        if (missing.isPresent()) {
            throw new IOException(Host.SOURCES + " must name a sources.list file, not " + missing.get());
        }
    }

    private Path require(String program) throws IOException {
        return host.program(program)
                .orElseThrow(() -> new IOException("fetching the " + architecture.word() + " packages needs " + program
                        + ", which is not on the PATH; run on Debian, or copy " + host.cache() + " from there"));
    }

    /** Returns the files of these packages and of all that they need. None is installed. */
    public List<Path> download(List<String> names, Path state) throws IOException, InterruptedException {
        List<String> apt = prepare(state);
        progress.accept("  reading the package lists");
        // One broken source among several fails the update, but matters only if the download fails too.
        Optional<String> update = run(apt, line -> {}, "update", "-o", "APT::Update::Error-Mode=any");
        Stream<String> install = Stream.of("install", "--download-only", "--no-install-recommends", "--yes");
        Optional<String> download =
                run(apt, this::tell, Stream.concat(install, names.stream()).toArray(String[]::new));
        if (download.isPresent()) {
            throw new IOException("apt could not fetch " + names.get(0) + " for " + architecture.word() + " ("
                    + update.orElse(download.get()) + "); check the network, or set " + Host.SOURCES
                    + " to a sources.list that has this architecture");
        }
        try (Stream<Path> files = Files.list(state.resolve("archives"))) {
            return files.filter(file -> file.toString().endsWith(".deb"))
                    .sorted()
                    .toList();
        }
    }

    /** No package is installed, and none of its scripts runs. */
    void unpack(String name, Path state, Path root) throws IOException, InterruptedException {
        List<Path> packages = download(List.of(name), state);
        progress.accept("  unpacking " + packages.size() + " packages");
        for (Path file : packages) {
            Optional<String> failure =
                    run(List.of(dpkgDeb.toString()), line -> {}, "--extract", file.toString(), root.toString());
            if (failure.isPresent()) {
                throw new IOException("could not unpack " + file.getFileName() + " (" + failure.get()
                        + "); check that there is room in " + host.cache());
            }
        }
    }

    private List<String> prepare(Path state) throws IOException {
        Files.createDirectories(state.resolve("lists/partial"));
        Files.createDirectories(state.resolve("archives/partial"));
        List<String> options = new ArrayList<>(List.of(
                "APT::Architecture=" + architecture.word(),
                "APT::Architectures::=" + architecture.word(),
                "APT::Status-Fd=1",
                "Acquire::Languages=none",
                "Acquire::Retries=3",
                "Dir::State=" + state,
                "Dir::State::Lists=" + state.resolve("lists"),
                "Dir::State::status=" + Files.createFile(state.resolve("status")),
                "Dir::Cache=" + state,
                "Dir::Cache::Archives=" + state.resolve("archives"),
                "Dir::Log=" + state));
        host.aptSources()
                .ifPresent(file -> options.addAll(List.of("Dir::Etc::SourceList=" + file, "Dir::Etc::SourceParts=-")));
        Path configuration = Files.writeString(state.resolve("apt.conf"), NO_HOOKS);
        List<String> command = new ArrayList<>(List.of(aptGet.toString(), "-q", "-c", configuration.toString()));
        options.forEach(option -> command.addAll(List.of("-o", option)));
        return command;
    }

    private void tell(String line) {
        Matcher status = PERCENT.matcher(line);
        if (line.startsWith("Need to get ")) {
            progress.accept("  downloading " + line.replaceAll("^Need to get | of archives.*", ""));
        } else if (status.matches() && Integer.parseInt(status.group(1)) >= percentTold + PERCENT_STEP) {
            percentTold = Integer.parseInt(status.group(1));
            progress.accept("  " + percentTold + "%");
        }
    }

    /** Returns the program's complaint, if it failed. */
    private static Optional<String> run(List<String> program, Consumer<String> onLine, String... arguments)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(program.stream(), Stream.of(arguments)).toList())
                .redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        try (BufferedReader output = process.inputReader(UTF_8)) {
            process.getOutputStream().close();
            String complaint = "";
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                onLine.accept(line);
                // apt's first error is the cause. Other programs end on theirs.
                complaint = complaint.startsWith("E: ") ? complaint : line;
            }
            return process.waitFor() == 0 ? Optional.empty() : Optional.of(complaint);
        } finally {
            process.destroy();
        }
    }
}
