package whokeyed.hil.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.process.ScratchFolder;
import whokeyed.hil.scenario.MultiplexedLog;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.sim.line.Line;
import whokeyed.sim.line.Player;
import whokeyed.sim.line.TtyEnd;

@Command(
        name = "sim",
        description = {
            "Plays a scenario's sensors alone: to ptys, to serial ports or to a log.",
            "Prints each sensor's port. With only ptys, it starts once one of them is opened."
        },
        footer = {
            "%nExamples:",
            "  whokeyed-hil sim harbour",
            "  whokeyed-hil sim harbour --port df=/dev/ttyUSB0",
            "  whokeyed-hil sim harbour --log harbour.log"
        })
final class SimCommand implements Callable<Integer> {
    private static final long SETTLE_MS = 500;
    private static final long POLL_MS = 20;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = HarnessMain.SCENARIO_HELP)
    private String scenarioName;

    @Option(
            names = "--port",
            paramLabel = "SENSOR=PATH",
            description = "An existing port for level, df, radar, own_ship, ais or adsb, in place of a new pty.")
    private Map<String, String> ports = new LinkedHashMap<>();

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description =
                    "Write a plain log with time tags, at full speed, and beside it NAME.calls.csv, the truth, and"
                            + " NAME.config.toml, for replay --config. - is standard output, with neither.")
    private @Nullable Path log;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Scenario scenario = Scenarios.load(scenarioName);
        List<String> sensors = scenario.lines().stream().map(Line::name).toList();
        if (!sensors.containsAll(ports.keySet())) {
            throw new ParameterException(spec.commandLine(), "--port must name one of " + String.join(", ", sensors));
        }
        tellOfFaultsLeftOut(scenario, spec.commandLine().getErr());
        if (log == null) {
            play(scenario);
        } else if (!ports.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "give --log or --port, not both");
        } else if (log.toString().equals("-")) {
            MultiplexedLog.write(scenario, new BufferedOutputStream(System.out));
        } else {
            LogFiles files = new LogFiles(log);
            if (files.wouldOverwrite(Path.of(scenarioName))) {
                throw new ParameterException(
                        spec.commandLine(), "--log " + log + " would overwrite the scenario " + scenarioName);
            }
            files.write(scenario, spec.commandLine().getErr());
        }
        return 0;
    }

    static void tellOfFaultsLeftOut(Scenario scenario, PrintWriter err) {
        scenario.faults().stream()
                .filter(fault -> !fault.kind().isInMessages())
                .forEach(fault -> err.println(
                        "The fault " + fault.kind().word() + " is left out: only whokeyed-hil run can cause it."));
    }

    private void play(Scenario scenario) throws IOException, InterruptedException {
        List<TtyEnd> terminals = new ArrayList<>();
        try (ScratchFolder scratch = new ScratchFolder(List.of())) {
            for (Line line : scenario.lines()) {
                String path = ports.get(line.name());
                terminals.add(path == null ? TtyEnd.pty() : TtyEnd.port(path, line.baud()));
            }
            announce(scenario, terminals, scratch);
            while (terminals.stream().noneMatch(TtyEnd::isHeard)) {
                Thread.sleep(POLL_MS);
            }
            Thread.sleep(SETTLE_MS); // For the reader to open the others.
            new Player(Line.schedule(scenario.lines()), terminals).play(System.nanoTime(), () -> true);
            Thread.sleep(SETTLE_MS); // Closing a pty discards what has not been read.
        } finally {
            terminals.forEach(TtyEnd::close);
        }
    }

    private void announce(Scenario scenario, List<TtyEnd> terminals, ScratchFolder scratch) throws IOException {
        Map<String, String> byLine = new HashMap<>();
        List<String> reader = new ArrayList<>(List.of("whokeyed", "run"));
        for (int i = 0; i < terminals.size(); i++) {
            Line line = scenario.lines().get(i);
            String port = terminals.get(i).path() + "@" + line.baud();
            spec.commandLine().getOut().printf("%-8s %s%n", line.name(), port);
            reader.addAll(List.of("--port", port));
            byLine.put(line.name(), port);
        }
        reader.addAll(scenario.arguments(scratch.configuration(), byLine));
        if (ports.isEmpty()) {
            PrintWriter err = spec.commandLine().getErr();
            err.println("Waiting for a reader, such as:");
            err.println("  " + String.join(" ", reader));
        }
    }
}
