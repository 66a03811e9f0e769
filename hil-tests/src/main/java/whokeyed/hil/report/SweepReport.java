package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;
import static whokeyed.hil.report.SweepTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.Sweep;

/** The record of a sweep: its figures as JSON, and one page that needs no other file and runs no script. */
public record SweepReport(Scenario scenario, Sweep sweep) {
    public void writeTo(Path folder) throws IOException {
        Files.writeString(
                folder.resolve(ReportFolder.JSON),
                SweepJson.total(scenario.name(), sweep).toPrettyString() + "\n");
        Files.writeString(folder.resolve(ReportFolder.PAGE), page());
    }

    private String page() {
        return HtmlPage.HEAD
                + summary()
                + reliability("whokeyed", sweep.all().processor())
                + reliability("the ideal observer", sweep.all().ideal())
                + "</body></html>\n";
    }

    private String summary() {
        StringBuilder html = new StringBuilder(fill(
                """
                <title>%1$s: sweep</title></head><body>
                <h1>%1$s: sweep</h1>
                <p>%2$s</p>
                <p class="note">%3$s The sensors were simulated, and the processor was given %4$s.</p>
                <table>
                """,
                scenario.name(),
                scenario.description(),
                SweepTable.counts(sweep),
                (scenario.flags().isEmpty() ? "no flags" : String.join(" ", scenario.flags()))
                        + scenario.model()
                                .tablesToml(Map.of())
                                .replaceAll("\\s+", " ")
                                .stripTrailing()));
        List<List<String>> rows = SweepTable.rows(sweep);
        html.append(fill("<tr><th>%s<th>%s<th>%s<th>%s\n", rows.get(0).toArray()));
        rows.stream().skip(1).forEach(row -> html.append(fill("<tr><td>%s<td>%s<td>%s<td>%s\n", row.toArray())));
        return html + """
                </table>
                <p class="note">A missed call is wrong. "Sure" is a stated 95% or more. In the diagrams each dot is a bin.
                If the stated probabilities are true, it lies on its bar about 999 times in 1,000.</p>
                """;
    }

    private static String reliability(String whose, Scorecard card) {
        List<ReliabilityBin> bins = card.bins();
        StringBuilder html = new StringBuilder(fill("<h2>Reliability of %s</h2>\n", whose))
                .append(ReliabilityDiagram.render(bins))
                .append("<table><tr><th>Bin<th>Calls<th>Stated<th>Right<th>Chance allows<th>Result\n");
        for (ReliabilityBin bin : bins) {
            double calls = bin.calls();
            String result = bin.isWithinChance() ? "pass" : "fail";
            html.append(fill(
                    "<tr><td>%.0f to %.0f%%<td>%d<td>%s<td>%s<td>%s<td class=\"%s\">%s\n",
                    100 * bin.from(),
                    100 * bin.to(),
                    bin.calls(),
                    percent(bin.stated()),
                    percent(bin.right() / calls),
                    calls == 0 ? "-" : percent(bin.fewest() / calls) + " to " + percent(bin.most() / calls),
                    calls == 0 ? "note" : result,
                    calls == 0 ? "empty" : result));
        }
        return html + "</table>\n";
    }
}
