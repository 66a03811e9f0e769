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

    /** How much older than its position an aircraft's velocity is. */
    long velocityAgeUs;

    /** In Q32 square metres, or 0 for the usual one of its sensor. */
    long variance;

    void set(long nowUs, TargetReport report) {
        waiting = true;
        timeUs = nowUs;
        lat = report.lat;
        lon = report.lon;
        speed = report.speed;
        course = report.course;
        variance = 0;
    }

    /** Takes a bare position. */
    void set(long nowUs, long newLat, long newLon, long newVariance) {
        waiting = true;
        timeUs = nowUs;
        lat = newLat;
        lon = newLon;
        speed = 0;
        course = 0;
        variance = newVariance;
    }
}
