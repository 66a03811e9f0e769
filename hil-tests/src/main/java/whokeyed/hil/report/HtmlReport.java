package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;
import static whokeyed.hil.report.NumberText.fixed;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.report.HtmlPage.Cell;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.Latency;
import whokeyed.hil.verdict.LatencySplit;
import whokeyed.hil.verdict.LevelResults;
import whokeyed.hil.verdict.Point;
import whokeyed.hil.verdict.RunOutcome;

/** The report.html of one run. */
final class HtmlReport {
    private static final double US = 1;
    private static final double MS = 1e3;

    private final RunReport report;
    private final Scenario scenario;
    private final HtmlPage page;

    private HtmlReport(RunReport report) {
        this.report = report;
        scenario = report.scenario();
        page = new HtmlPage(scenario.name(), report.outcome().verdict(), report.reservation());
    }

    static String render(RunReport report, @Nullable Comparison comparison) {
        HtmlReport html = new HtmlReport(report);
        html.summary();
        if (comparison != null) {
            comparison.addTo(html.page);
        }
        html.faults();
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            html.measurements(judged);
        }
        html.provenance();
        return html.page.finish();
    }

    private void summary() {
        report.outcome().causes().forEach(cause -> page.paragraph("fail", cause));
        report.notJudgedLines().forEach(line -> page.paragraph("unjudged", line));
        page.paragraph("description", scenario.description());
        page.paragraph(
                "note",
                "Tested: " + report.tested() + ". "
                        + (scenario.recorded() == null ? "The sensors were simulated." : "The input was a recording."));
    }

    private void measurements(RunOutcome.Judged judged) {
        timeline(judged);
        checks(judged);
        if (scenario.hasBearings()) {
            calls(judged);
            watchDelays(judged);
        }
        health(judged.health());
        if (scenario.hasLevels()) {
            latency(judged.levels());
            errors(judged.levels().errors(), scenario.limits().worstError());
        }
        benchTiming(judged);
        compute(judged.status());
        counters(judged);
    }

    private void faults() {
        List<InjectedFault> faults = InjectedFault.of(scenario);
        if (faults.isEmpty()) {
            page.paragraph("note", "No fault was injected.");
            return;
        }
        page.table("Faults injected", "Fault", "When");
        faults.forEach(fault -> page.row(fault.what(), fault.when()));
        page.endTable(
                report.outcome() instanceof RunOutcome.Judged
                        ? ""
                        : "These were planned. The run may have ended before them.");
    }

    private void timeline(RunOutcome.Judged judged) {
        Timeline timeline = new Timeline(scenario, judged);
        if (!timeline.isEmpty()) {
            page.heading("Timeline");
            page.html(timeline.render());
            if (scenario.hasBearings()) {
                page.html("""
                        <p>An answer is <span class="right">right</span>, <span class="excused">excused</span> (striped),
                        <span class="wrong">wrong</span> (framed) or <span class="missed">missed</span> (hollow).</p>
                        """);
            }
        }
    }

    private void checks(RunOutcome.Judged judged) {
        page.stackedTable("Checks", "Check", "Measured", "Limit", "Margin", "Result");
        for (Check check : judged.checks()) {
            String result = check.passed() ? "pass" : "fail";
            page.row(
                    Cell.hinted(check.name(), "If it fails: " + check.cause()),
                    check.measuredText(),
                    check.limitText(),
                    check.notJudged() == null ? check.marginText() : "",
                    check.notJudged() == null ? new Cell(result, result) : new Cell("not judged", "unjudged"));
        }
        page.endTable(judged.levels().samplesSent() + " level samples were sent.");
    }

    private void calls(RunOutcome.Judged judged) {
        page.stackedTable(
                "Calls", "Time", "Truth", "Processor", "Reference", "Named after", "Reported after", "Result");
        for (CallResult call : judged.calls()) {
            page.row(
                    fixed(call.startS(), 2) + "\u00a0to\u00a0" + fixed(call.endS(), 2) + "\u00a0s",
                    Cell.prose(Objects.requireNonNullElse(call.truth(), "no call")
                            + (call.observer() == null ? "" : "; an ideal observer says " + answer(call.observer()))),
                    Cell.prose(answer(call.device())),
                    Cell.prose(judged.callsAgreeing() == null ? "not run" : answer(call.reference())),
                    delay(call.keyDownToNameS()),
                    delay(call.keyUpToCallS()),
                    new Cell(CallMark.text(call), CallMark.of(call).word()));
        }
        page.endTable("\"none\" is a caller on neither radar nor AIS. An excused call is not right, but does not count"
                + " in wrong_calls. A call is named after key-down, and reported after key-up."
                + (scenario.learning() == null || scenario.learning().settleS() == 0
                        ? ""
                        : " The processor was learning, so calls are judged from "
                                + fixed(scenario.learning().settleS(), 1) + " s on.")
                + (judged.callsNotCompared() == null
                        ? ""
                        : " Calls were not compared with the reference, since " + judged.callsNotCompared() + "."));
    }

    private static String answer(@Nullable Attribution call) {
        return call == null ? "no call" : call.target() + " (" + fixed(call.probability(), 4) + ")";
    }

    private static String delay(double seconds) {
        return Double.isNaN(seconds) ? "" : fixed(1e3 * seconds, 0) + " ms";
    }

    private void watchDelays(RunOutcome.Judged judged) {
        percentiles("What the watch waits, ms");
        row("Key-down to the first right name", judged.keyDownToName(), MS);
        row("Key-up to the call", judged.keyUpToCall(), MS);
        page.endTable("A call that was never named rightly has no delay of the first kind.");
    }

    private void health(List<ReportedHealth> events) {
        if (!events.isEmpty()) {
            page.table("Health, as the processor reported it", "At, s", "Source", "State");
            for (ReportedHealth event : events) {
                page.row(
                        fixed(event.timeS(), 2),
                        Cell.prose(HealthText.subject(event)),
                        Cell.prose(HealthText.state(event)));
            }
            page.endTable("");
        }
    }

    private void latency(LevelResults levels) {
        percentiles("Latency, \u00b5s");
        row("Posterior", levels.latency(), US);
        LatencySplit split = levels.split();
        if (split != null) {
            row("Of that, on the wire", split.wire(), US);
            row("Of that, in the processor", split.processor(), US);
        }
        if (levels.floor().count() > 0) {
            row("Echo (floor)", levels.floor(), US);
        }
        page.endTable(
                split == null
                        ? "From when a message's last byte was due to when its answer arrived."
                        : "From a message's first bit to its answer's last. Time on the wire is worked out from bytes and baud, "
                                + "both ways; an answer takes none on a pty. The rest includes the adapters and drivers.");
        double nines = Math.ceil(Math.log10(
                (double) Math.max(levels.latency().count(), levels.floor().count())));
        page.html(new SvgChart("Latency by percentile")
                .add("Posterior", "ours", levels.latency().curve())
                .add("Echo (floor)", "floor", levels.floor().curve())
                .render(nines, 1, n -> plain(100 - 100 * Math.pow(10, -n)) + "%", us -> plain(us / 1000) + " ms"));
    }

    private void benchTiming(RunOutcome.Judged judged) {
        if (judged.benchLateness().count() + judged.hostLateness().count() > 0) {
            percentiles("How late the bench was, \u00b5s");
            row("Sending a message", judged.benchLateness(), US);
            row("Waking from a sleep", judged.hostLateness(), US);
            page.endTable("A bench that does not keep time cannot judge the processor's.");
        }
    }

    private void compute(ProcessorStatus status) {
        if (status.compute().count() > 0) {
            percentiles("Compute time, \u00b5s");
            row("Step", Latency.of(status.compute()), US);
            page.endTable(
                    "From waking to the last output queued, by the processor's clock. Idle: " + status.idle() + ".");
        }
    }

    private void percentiles(String title) {
        page.table(title, "", "p50", "p99", "p99.9", "max", "Timed");
    }

    private void row(String name, Latency us, double unitUs) {
        page.row(
                Cell.prose(name),
                fixed(us.p50() / unitUs, 0),
                fixed(us.p99() / unitUs, 0),
                fixed(us.p999() / unitUs, 0),
                fixed(us.max() / unitUs, 0),
                us.count());
    }

    private void errors(List<Point> errors, double limit) {
        if (errors.stream().noneMatch(point -> point.y() > 0)) {
            return;
        }
        double endS = errors.get(errors.size() - 1).x();
        page.heading("Error against the reference");
        page.html(new SvgChart("Error against the reference over time")
                .add("Worst error of the posterior", "ours", errors)
                .add("Limit", "limit", List.of(new Point(0, limit), new Point(endS, limit)))
                .render(
                        endS,
                        SvgChart.stepFor(endS),
                        s -> plain(s) + " s",
                        error -> "1e" + Math.round(Math.log10(error))));
    }

    private static String plain(double value) {
        return NumberText.rounded(value, 8);
    }

    private void counters(RunOutcome.Judged judged) {
        page.heading(judged.levels().split() == null ? "Counters at the end" : "Counters' growth");
        page.html("<div class=\"counters\">\n");
        judged.status()
                .counters()
                .forEach((name, value) -> page.html(fill("<div><span>%s</span>%d</div>\n", name, value)));
        page.html("</div>\n");
    }

    private void provenance() {
        page.table("What was tested", "Item", "Value");
        if (report.outcome() instanceof RunOutcome.Judged judged) {
            ProcessorStatus status = judged.status();
            item("Processor", "whokeyed " + status.version() + ", a step of " + status.stepUs() + " \u00b5s");
        }
        item("Target and link", report.target() + (report.emulated() ? " (emulated), " : ", ") + report.link());
        item("Scenario and seed", scenario.name() + ", " + scenario.seed());
        item("Its SHA-256", report.sourceSha256());
        item("Started", report.started() + ", and took " + fixed(report.elapsedS(), 1) + " s");
        item("Harness", "whokeyed-hil " + BenchHost.HERE.harnessVersion());
        item("Bench", BenchHost.HERE.text());
        page.endTable("report.json holds the same figures for programs.");
        page.listing("The scenario's text", report.source());
    }

    private void item(String name, String value) {
        page.row(name, Cell.prose(value));
    }
}
