package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.LevelResults;
import whokeyed.hil.verdict.Point;
import whokeyed.hil.verdict.RunOutcome;

/** report.html: one page that needs no other file and runs no script. */
final class HtmlReport {
    static final String HEAD = """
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
            svg { width: 100%; margin-top: .6rem; font-size: 12px; fill: currentColor; }
            svg path, svg polyline { fill: none; stroke-width: 2; stroke-linejoin: round; }
            svg .grid { stroke: #8884; stroke-width: 1; }
            .ours { stroke: #2f74d0; }
            .floor { stroke: #888; stroke-dasharray: 5 4; }
            .limit { stroke: #d6382c; stroke-dasharray: 2 3; }
            .counters { columns: 3 14rem; column-gap: 2rem; }
            .counters div { display: flex; justify-content: space-between; border-bottom: 1px solid #8884; }
            tr, svg { break-inside: avoid; }
            h2 { break-after: avoid; }
            </style>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);

    private HtmlReport() {}

    static String render(RunReport report) {
        HtmlReport html = new HtmlReport();
        html.summary(report);
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            html.checks(judged);
            if (report.scenario().hasBearings()) {
                html.calls(judged);
            }
            if (report.scenario().hasLevels()) {
                html.latency(judged);
                html.errors(judged, report.scenario().limits().worstError());
            }
            html.compute(judged.status());
            html.counters(judged);
        }
        html.provenance(report);
        return html.page.append("</body></html>\n").toString();
    }

    private void summary(RunReport report) {
        page.append(fill(
                """
                <title>%1$s: %2$s</title></head><body>
                <h1>%1$s: <span class="%2$s">%2$s</span></h1>
                <p>%3$s</p>
                <p class="note">whokeyed HIL run of %4$s, %5$.1f s. Target %6$s, link %7$s, seed %8$d.
                %9$s</p>
                """,
                report.scenario().name(),
                report.outcome().verdict(),
                report.scenario().description(),
                report.started(),
                report.elapsedS(),
                report.target(),
                report.link(),
                report.scenario().seed(),
                report.scenario().recorded() == null ? "The sensors were simulated." : "The input was a recording."));
        report.outcome().causes().forEach(cause -> page.append(fill("<p class=\"fail\">%s</p>\n", cause)));
    }

    private void checks(RunOutcome.Judged judged) {
        table("Checks", "Check", "Measured", "Limit", "Margin", "Result");
        for (Check check : judged.checks()) {
            page.append(fill(
                    "<tr><td title=\"If it fails: %6$s\">%1$s<td>%2$s<td>%3$s<td>%4$s<td class=\"%5$s\">%5$s\n",
                    check.name(),
                    check.measuredText(),
                    check.limitText(),
                    check.marginText(),
                    check.passed() ? "pass" : "fail",
                    check.cause()));
        }
        end(fill("%d level samples were sent.", judged.levels().samplesSent()));
    }

    private void calls(RunOutcome.Judged judged) {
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
        end("\"none\" is a caller on neither radar nor AIS."
                + (judged.callsNotCompared() == null
                        ? ""
                        : " Calls were not compared with the reference, since " + judged.callsNotCompared() + "."));
    }

    private static String answer(@Nullable Attribution call) {
        return call == null ? "no call" : String.format(Locale.ROOT, "%s (%.4f)", call.target(), call.probability());
    }

    private void latency(RunOutcome.Judged judged) {
        table("Latency, \u00b5s", "", "p50", "p99", "p99.9", "max", "Timed");
        latencyRow("Posterior", judged.levels().latency());
        LatencySplit split = judged.levels().split();
        if (split != null) {
            latencyRow("Of that, on the wire", split.wire());
            latencyRow("Of that, in the processor", split.processor());
        }
        if (judged.levels().floor().count() > 0) {
            latencyRow("Echo (floor)", judged.levels().floor());
        }
        end(
                split == null
                        ? "From when a message's last byte was due to when its answer arrived."
                        : "From a message's first bit to its answer's last. Time on the wire is worked out from bytes and baud, "
                                + "both ways; an answer takes none on a pty. The rest includes the adapters and drivers.");
        LevelResults levels = judged.levels();
        double nines = Math.ceil(Math.log10(
                (double) Math.max(levels.latency().count(), levels.floor().count())));
        page.append(new SvgChart("Latency by percentile")
                .add("Posterior", "ours", levels.latency().curve())
                .add("Echo (floor)", "floor", levels.floor().curve())
                .render(nines, 1, n -> plain(100 - 100 * Math.pow(10, -n)) + "%", us -> plain(us / 1000) + " ms"));
    }

    private void compute(ProcessorStatus status) {
        if (status.compute().count() > 0) {
            table("Compute time, \u00b5s", "", "p50", "p99", "p99.9", "max", "Timed");
            latencyRow("Step", Latency.of(status.compute()));
            end(fill(
                    "From waking to the last output queued, by the processor's clock. Idle: %s.",
                    String.valueOf(status.idle())));
        }
    }

    private void errors(RunOutcome.Judged judged, double limit) {
        List<Point> errors = judged.levels().errors();
        if (errors.stream().noneMatch(point -> point.y() > 0)) {
            return;
        }
        double endS = errors.get(errors.size() - 1).x();
        page.append("<h2>Error against the reference</h2>\n");
        page.append(new SvgChart("Error against the reference over time")
                .add("Worst error of the posterior", "ours", errors)
                .add("Limit", "limit", List.of(new Point(0, limit), new Point(endS, limit)))
                .render(
                        endS,
                        SvgChart.stepFor(endS),
                        s -> plain(s) + " s",
                        error -> "1e" + Math.round(Math.log10(error))));
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(8)).stripTrailingZeros().toPlainString();
    }

    private void provenance(RunReport report) {
        table("Record", "Item", "Value");
        row(
                "Scenario and seed",
                report.scenario().name() + ", " + report.scenario().seed());
        row("Target and link", report.target() + ", " + report.link());
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            row(
                    "Processor",
                    "whokeyed " + judged.status().version() + ", a step of "
                            + judged.status().stepUs() + " \u00b5s");
        }
        row(
                "Harness",
                "whokeyed-hil "
                        + Objects.requireNonNullElse(
                                RunReport.class.getPackage().getImplementationVersion(), "unpackaged"));
        row(
                "Bench",
                "Java " + Runtime.version() + " on " + System.getProperty("os.name") + " "
                        + System.getProperty("os.arch") + ", "
                        + Runtime.getRuntime().availableProcessors() + " cores");
        end("report.json holds the same figures for programs.");
    }

    private void row(String item, String value) {
        page.append(fill("<tr><td>%s<td>%s\n", item, value));
    }

    private void latencyRow(String name, Latency latency) {
        page.append(fill(
                "<tr><td>%s<td>%.0f<td>%.0f<td>%.0f<td>%.0f<td>%d\n",
                name, latency.p50(), latency.p99(), latency.p999(), latency.max(), latency.count()));
    }

    private void counters(RunOutcome.Judged judged) {
        page.append(judged.levels().split() == null ? "<h2>Counters at the end</h2>" : "<h2>Counters' growth</h2>");
        page.append("\n<div class=\"counters\">\n");
        judged.status()
                .counters()
                .forEach((name, value) -> page.append(fill("<div><span>%s</span>%d</div>\n", name, value)));
        page.append("</div>\n");
    }

    private void table(String title, String... columns) {
        page.append("<h2>" + title + "</h2>\n<table><tr><th>" + String.join("<th>", columns) + "\n");
    }

    private void end(String noteHtml) {
        page.append("</table>\n<p class=\"note\">" + noteHtml + "</p>\n");
    }
}
