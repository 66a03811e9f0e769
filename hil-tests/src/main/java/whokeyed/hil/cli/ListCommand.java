package whokeyed.hil.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.scenario.FinderScenarios;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;

@Command(
        name = "list",
        description = "Lists the built-in scenarios, or prints one to start your own from.",
        footer = "%nExample:%n  whokeyed-hil list harbour > mine.toml")
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO", description = "The scenario to print.")
    private @Nullable String chosen;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (chosen != null) {
            Scenarios.source(chosen).lines().forEach(out::println);
            return;
        }
        for (String name : Scenarios.BUILT_IN) {
            Scenario scenario = Scenarios.load(name);
            out.printf("%-14s %3.0f s  %s%n", name, scenario.world().durationS(), scenario.description());
        }
        out.printf(
                "%nFor sweep, where N is %s tracked vessels:%n",
                FinderScenarios.CROWDS.stream().map(String::valueOf).collect(Collectors.joining(" or ")));
        FinderScenarios.kinds().forEach((stem, description) -> out.printf("%-21s %s%n", stem + "N", description));
        Stream.of(Scenarios.HEALTH_SWEEPS, Scenarios.COAST_SWEEPS, Scenarios.AIR_SWEEPS)
                .flatMap(List::stream)
                .forEach(name -> out.printf("%-21s %s%n", name, Scenarios.description(name)));
    }
}
