package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;
import static whokeyed.hil.report.NumberText.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.CallResult;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.hil.verdict.Truth;

/** Calls, faults and health on one axis of time. It is HTML and not SVG, so that its text keeps its size on a phone. */
final class Timeline {
    /** More lanes than this under one title are drawn thin. */
    private static final int MOST_FULL_LANES = 4;

    private static final String ANSWERS = "What whokeyed said";

    private record Bar(double fromS, double untilS, String style, String label, String detail) {}

    private final Map<String, List<Bar>> byTitle = new LinkedHashMap<>();
    private final double durationS;

    Timeline(Scenario scenario, RunOutcome.Judged judged) {
        durationS = scenario.world().durationS();
        if (scenario.hasBearings()) {
            scenario.world()
                    .transmissions()
                    .forEach(keyed -> add(
                            "Who called",
                            new Bar(keyed.startS(), keyed.endS(), "truth", Truth.answer(keyed), "the truth")));
            if (scenario.learning() != null && scenario.learning().settleS() > 0) {
                add(ANSWERS, new Bar(0, scenario.learning().settleS(), "truth", "learning", "calls are not judged"));
            }
            judged.calls().forEach(this::answer);
        }
        for (InjectedFault fault : InjectedFault.of(scenario)) {
            add("Fault: " + fault.what(), new Bar(fault.fromS(), fault.untilS(), "injected", fault.kind(), "injected"));
        }
        health(judged.health());
    }

    private void answer(CallResult call) {
        CallMark mark = CallMark.of(call);
        if (mark != CallMark.REFERENCE_ONLY) {
            String label = call.device() == null ? "no call" : call.device().target();
            add(ANSWERS, new Bar(call.startS(), call.endS(), mark.word(), label, CallMark.text(call)));
        }
    }

    /** A fault lasts until the next word on its source, or else to the end. */
    private void health(List<ReportedHealth> events) {
        Map<String, ReportedHealth> raised = new LinkedHashMap<>();
        for (ReportedHealth event : events) {
            String title = "Health: " + HealthText.subject(event);
            ReportedHealth before = event.ok() ? raised.remove(title) : raised.put(title, event);
            if (before != null) {
                add(title, new Bar(before.timeS(), event.timeS(), "health", before.reason(), "reported"));
            }
        }
        raised.forEach((title, event) -> add(
                title,
                new Bar(event.timeS(), Math.max(durationS, event.timeS()), "health", event.reason(), "never cleared")));
    }

    private void add(String title, Bar bar) {
        byTitle.computeIfAbsent(title, unused -> new ArrayList<>()).add(bar);
    }

    boolean isEmpty() {
        return byTitle.isEmpty();
    }

    String render() {
        double endS = byTitle.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Bar::untilS)
                .reduce(durationS, Math::max);
        double tickS = SvgChart.stepFor(1.4 * endS);
        StringBuilder html =
                new StringBuilder(fill("<div class=\"timeline\" style=\"--tick:%.3f%%\">\n", 100 * tickS / endS));
        byTitle.forEach((title, bars) -> {
            html.append(fill("<div>%s</div>\n", title));
            List<List<Bar>> lanes = lanes(bars);
            for (List<Bar> lane : lanes) {
                html.append(lanes.size() > MOST_FULL_LANES ? "<div class=\"lane thin\">\n" : "<div class=\"lane\">\n");
                lane.forEach(bar -> html.append(draw(bar, endS)));
                html.append("</div>\n");
            }
        });
        html.append("<div class=\"axis\">");
        for (int tick = 0; tick * tickS < 0.9 * endS; tick++) {
            html.append(fill(
                    "<span style=\"left:%.3f%%\">%s s</span>",
                    100 * tick * tickS / endS, NumberText.rounded(tick * tickS, 6)));
        }
        return html.append("</div></div>\n").toString();
    }

    private static String draw(Bar bar, double endS) {
        double fromS = Math.max(0, bar.fromS);
        return fill(
                "<div class=\"%s\" style=\"left:min(%.3f%%,100%% - 3px);width:%.3f%%\" title=\"%s, %s to %s s: %s\">"
                        + "<span>%4$s</span></div>\n",
                bar.style,
                100 * fromS / endS,
                100 * Math.max(0, bar.untilS - fromS) / endS,
                bar.label,
                fixed(bar.fromS, 2),
                fixed(bar.untilS, 2),
                bar.detail);
    }

    /** The fewest lanes in which no bar hides another, as calls on several channels would. */
    private static List<List<Bar>> lanes(List<Bar> bars) {
        List<List<Bar>> lanes = new ArrayList<>();
        for (Bar bar :
                bars.stream().sorted(Comparator.comparingDouble(Bar::fromS)).toList()) {
            lanes.stream()
                    .filter(lane -> lane.get(lane.size() - 1).untilS <= bar.fromS)
                    .findFirst()
                    .ifPresentOrElse(lane -> lane.add(bar), () -> lanes.add(new ArrayList<>(List.of(bar))));
        }
        return lanes;
    }
}
