package whokeyed.hil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whokeyed.hil.report.Comparison;
import whokeyed.hil.report.SavedReport;

@Command(
        name = "compare",
        description = {
            "Names what got worse between two saved reports. Nothing is run.",
            "Exits with 1 if something did, else 0, or 2 if they cannot be compared."
        },
        footer = "%nExample:%n  whokeyed-hil compare last-week hil-report")
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "EARLIER",
            description = "A report's folder or its report.json, of one run or of several.")
    private Path earlier;

    @Parameters(index = "1", paramLabel = "LATER", description = "Another.")
    private Path later;

    @Option(names = "--json", description = "Print the comparison as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Comparison comparison = Comparison.of(SavedReport.read(earlier), SavedReport.read(later));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(comparison.json());
        } else {
            Console.compare(out, comparison);
        }
        if (comparison.worse() > 0) {
            return 1;
        }
        return comparison.isComparable() ? ExitCode.OK : ExitCode.USAGE;
    }
}
