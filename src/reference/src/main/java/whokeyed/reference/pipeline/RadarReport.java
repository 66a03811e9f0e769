package whokeyed.reference.pipeline;

/**
 * One TTM sentence, in metres, degrees and seconds.
 *
 * @param relative whether the bearing is from the heading
 * @param speed the speed over ground, or NaN when not given
 * @param course the true course, or NaN when not given
 */
public record RadarReport(
        int number, double range, double bearing, boolean relative, double speed, double course, boolean lost) {}
