package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.bench.Attribution;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.Outcome;

/** report.html: one page that needs no other file and runs no script. */
final class HtmlReport {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
            h2 { font-size: 1.1rem; margin: 2rem 0 .4rem; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
            th, td { text-align: left; padding: .25rem .6rem .25rem 0; border-bottom: 1px solid #8884; }
            .pass { color: #1f8a44; font-weight: 600; }
            .fail, .error { color: #d6382c; font-weight: 600; }
            .note { opacity: .7; }
            </style>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);

    private HtmlReport() {}

    static String render(Report report) {
        HtmlReport html = new HtmlReport();
        html.summary(report);
        if (report.outcome() instanceof Outcome.Judged judged) {
            html.checks(judged);
            if (report.scenario().hasBearings()) {
                html.calls(judged);
            }
            if (report.scenario().hasLevels()) {
                html.latency(judged);
            }
            html.counters(judged);
        }
        return html.page.append("</body></html>\n").toString();
    }

    private void summary(Report report) {
        page.append(fill(
                """
                <title>%1$s: %2$s</title></head><body>
                <h1>%1$s: <span class="%2$s">%2$s</span></h1>
                <p>%3$s</p>
                <p class="note">whokeyed HIL run of %4$s, %5$.1f s. Target %6$s, link %7$s, seed %8$d.
                The sensors were simulated.</p>
                """,
                report.scenario().name(),
                report.outcome().verdict(),
                report.scenario().description(),
                report.started(),
                report.elapsedS(),
                report.target(),
                report.link(),
                report.scenario().seed()));
        report.outcome().causes().forEach(cause -> page.append(fill("<p class=\"fail\">%s</p>\n", cause)));
    }

    private void checks(Outcome.Judged judged) {
        table("Checks", "Check", "Measured", "Limit", "Result");
        for (Check check : judged.checks()) {
            page.append(fill(
                    "<tr><td>%s<td>%s<td>%s<td class=\"%4$s\">%4$s\n",
                    check.name(), check.measuredText(), check.limitText(), check.passed() ? "pass" : "fail"));
        }
        end(fill("%d level samples were sent.", judged.levels().samplesSent()));
    }

    private void calls(Outcome.Judged judged) {
        table("Calls", "From, s", "To, s", "Processor", "Reference", "Truth");
        for (CallResult call : judged.calls()) {
            page.append(fill(
                    "<tr><td>%.2f<td>%.2f<td>%s<td>%s<td class=\"%s\">%s\n",
                    call.startS(),
                    call.endS(),
                    answer(call.device()),
                    judged.callsAgreeing() == null ? "not run" : answer(call.reference()),
                    call.isRight() ? "pass" : "fail",
                    Objects.requireNonNullElse(call.truth(), "no call")
                            + (call.observer() == null ? "" : "; an ideal observer says " + answer(call.observer()))));
        }
        end("\"none\" is a caller on neither radar nor AIS.");
    }

    private static String answer(@Nullable Attribution call) {
        return call == null ? "no call" : String.format(Locale.ROOT, "%s (%.4f)", call.target(), call.probability());
    }

    private void latency(Outcome.Judged judged) {
        table("Latency, \u00b5s", "", "p50", "p99", "p99.9", "max", "Timed");
        latencyRow("Posterior", judged.levels().latency());
        latencyRow("Echo (floor)", judged.levels().floor());
        end("From when a message's last byte was due to when its answer arrived.");
    }

    private void latencyRow(String name, Latency latency) {
        page.append(fill(
                "<tr><td>%s<td>%.0f<td>%.0f<td>%.0f<td>%.0f<td>%d\n",
                name, latency.p50(), latency.p99(), latency.p999(), latency.max(), latency.count()));
    }

    private void counters(Outcome.Judged judged) {
        table("Counters", "Counter", "At exit");
        judged.status().counters().forEach((name, value) -> page.append(fill("<tr><td>%s<td>%d\n", name, value)));
        end(fill("As reported by whokeyed %s.", judged.status().version()));
    }

    private void table(String title, String... columns) {
        page.append("<h2>" + title + "</h2>\n<table><tr><th>" + String.join("<th>", columns) + "\n");
    }

    private void end(String noteHtml) {
        page.append("</table>\n<p class=\"note\">" + noteHtml + "</p>\n");
    }
}
