package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.verdict.Check;

/** junit.xml: a suite for each scenario, with a test case for each check, or a single one if it has no checks. */
final class JunitReport {
    private static final String PROLOG = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private static final String FAILURE = "failure";
    static final String ERROR = "error";
    static final String SKIPPED = "skipped";

    /** The element that says how it ended is empty for a pass. */
    private record Case(String name, String element, String message, String output) {}

    /** A scenario's results. */
    static final class Suite {
        private final String name;
        private final double timeS;
        private final List<Case> cases = new ArrayList<>();

        private Suite(String scenario, double timeS) {
            this.name = "whokeyed-hil." + scenario;
            this.timeS = timeS;
        }
    }

    private JunitReport() {}

    static Suite played(String name, RunReport report) {
        Suite suite = new Suite(name, report.elapsedS());
        for (Check check : report.checks()) {
            String output = check.measuredText() + "; " + check.limitText();
            suite.cases.add(
                    check.notJudged() == null
                            ? new Case(check.name(), check.failed() ? FAILURE : "", check.failure(), output)
                            : new Case(check.name(), SKIPPED, "not judged: " + check.notJudged(), output));
        }
        if (suite.cases.isEmpty()) {
            suite.cases.add(
                    new Case("run", ERROR, String.join("; ", report.outcome().causes()), ""));
        }
        return suite;
    }

    /** It is in {@link #ERROR}, or {@link #SKIPPED}. */
    static Suite unplayed(String name, String element, String reason) {
        Suite suite = new Suite(name, 0);
        suite.cases.add(new Case("run", element, reason, ""));
        return suite;
    }

    static String alone(RunReport report) {
        return PROLOG + render(played(report.scenario().name(), report));
    }

    static String together(List<Suite> suites) {
        List<Case> cases =
                suites.stream().flatMap(suite -> suite.cases.stream()).toList();
        double timeS = suites.stream().mapToDouble(suite -> suite.timeS).sum();
        StringBuilder xml = new StringBuilder(PROLOG).append(open("testsuites", "whokeyed-hil", cases, timeS));
        suites.forEach(suite -> xml.append(render(suite)));
        return xml.append("</testsuites>\n").toString();
    }

    private static String render(Suite suite) {
        StringBuilder xml = new StringBuilder(open("testsuite", suite.name, suite.cases, suite.timeS));
        for (Case test : suite.cases) {
            xml.append(fill("  <testcase classname=\"%s\" name=\"%s\">", suite.name, test.name))
                    .append(test.element.isEmpty() ? "" : fill("<%s message=\"%s\"/>", test.element, test.message))
                    .append(test.output.isEmpty() ? "" : fill("<system-out>%s</system-out>", test.output))
                    .append("</testcase>\n");
        }
        return xml.append("</testsuite>\n").toString();
    }

    private static String open(String element, String name, List<Case> cases, double timeS) {
        return fill(
                "<%s name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\" time=\"%.3f\">\n",
                element, name, cases.size(), count(cases, FAILURE), count(cases, ERROR), count(cases, SKIPPED), timeS);
    }

    private static long count(List<Case> cases, String element) {
        return cases.stream().filter(test -> test.element.equals(element)).count();
    }
}
