package whokeyed.runtime.tracks;

import whokeyed.runtime.decode.TargetReport;

/** A report by latitude and longitude, kept because it cannot become a plot until own position is known. */
final class GeographicReport {
    boolean waiting;
    long timeUs;
    long lat;
    long lon;
    long speed;
    long course;

    void set(long nowUs, TargetReport report) {
        waiting = true;
        timeUs = nowUs;
        lat = report.lat;
        lon = report.lon;
        speed = report.speed;
        course = report.course;
    }
}
