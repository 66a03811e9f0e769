package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.List;
import whokeyed.hil.verdict.Check;
import whokeyed.hil.verdict.RunOutcome;

/** junit.xml: a test case for each check, or a single one in error. */
final class JunitReport {
    private JunitReport() {}

    static String render(RunReport report) {
        String suite = "whokeyed-hil." + report.scenario().name();
        List<String> causes = report.outcome().causes();
        List<Check> checks = report.outcome() instanceof RunOutcome.Judged judged ? judged.checks() : List.of();
        int errors = checks.isEmpty() ? 1 : 0;
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append(fill(
                "<testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" time=\"%.3f\">\n",
                suite, checks.size() + errors, causes.size() - errors, errors, report.elapsedS()));
        for (Check check : checks) {
            xml.append(fill("  <testcase classname=\"%s\" name=\"%s\">", suite, check.name()));
            if (!check.passed()) {
                xml.append(fill("<failure message=\"%s\"/>", check.failure()));
            }
            xml.append(fill("<system-out>%s; %s</system-out></testcase>\n", check.measuredText(), check.limitText()));
        }
        if (errors > 0) {
            xml.append(fill(
                    "  <testcase classname=\"%s\" name=\"run\"><error message=\"%s\"/></testcase>\n",
                    suite, causes.get(0)));
        }
        return xml.append("</testsuite>\n").toString();
    }
}
