package whokeyed.hil.cli;

import static whokeyed.hil.cli.Console.printable;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.report.Comparison;
import whokeyed.hil.report.NumberText;
import whokeyed.hil.report.SuiteReport;

/** What is told before, between and after several runs. */
record SuiteConsole(PrintWriter out, Playlist playlist) {
    void introduce(boolean all) {
        out.println("Playing " + NumberText.count(playlist.played().size(), "scenario") + ", which will take about "
                + NumberText.duration(playlist.estimateS()) + ", or longer under emulation.");
        if (all) {
            out.println("The long scenarios that whokeyed-hil list shows for sweep are played only by name.");
        }
        playlist.items().stream()
                .filter(item -> item.skipped() != null)
                .forEach(item -> out.println(printable("Skipping " + item.name() + ": " + item.skipped())));
    }

    void next(Playlist.Item item) {
        out.printf(
                "%n== %s of %s: %s%n",
                playlist.played().indexOf(item) + 1, playlist.played().size(), item.name());
    }

    void conclude(SuiteReport suite, @Nullable Comparison comparison, Path page) {
        int width = suite.entries().stream()
                .mapToInt(entry -> entry.name().length())
                .reduce("scenario".length(), Math::max);
        String row = "%-7s  %-" + width + "s  %-13s  %s";
        out.printf("%n== Summary%n");
        out.println(String.format(row, "verdict", "scenario", "checks passed", "calls right"));
        for (SuiteReport.Entry entry : suite.entries()) {
            out.println(String.format(row, entry.verdict(), entry.name(), entry.checks(), entry.calls())
                    .stripTrailing());
            entry.remarks().forEach(remark -> out.println("           " + printable(remark)));
        }
        out.println();
        Console.compare(out, comparison);
        out.println(suite.tally());
        out.println("verdict: " + suite.verdict() + suite.reservation() + "; report: " + page);
    }
}
