package whokeyed.hil.report;

import whokeyed.hil.observation.ReportedHealth;

/** A health event for people. report.json has the processor's own words. */
public final class HealthText {
    /** The bench names each pty after its sensor, in a scratch folder that is gone by the time that anyone reads this. */
    private static final String BENCH_PORT = "^/.*/whokeyed-hil\\d+/(\\w+)$";

    private HealthText() {}

    public static String subject(ReportedHealth event) {
        return event.kind() + " of " + event.source().replaceFirst(BENCH_PORT, "the $1 port");
    }

    public static String state(ReportedHealth event) {
        return event.ok() ? "ok" : event.reason();
    }
}
