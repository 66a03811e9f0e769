package whokeyed.dsp.association;

import whokeyed.dsp.finder.CallEvidence;
import whokeyed.dsp.finder.ErrorMixture;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;

/** One finder's line of bearing for one call, on the {@link PlanView}. */
final class LineOfBearing {
    /** Lengths are squared in units of 2⁸ metres, in which Q32 holds both a millimetre's worth and 400 km. */
    static final int UNIT_BITS = 8;

    static final long DEGREES_IN_A_RADIAN = Q32.of(Math.toDegrees(1));

    final ErrorMixture error = new ErrorMixture();
    final Vector origin = new Vector();
    final Vector forward = new Vector();

    int finder;

    /** The mean time of the bearings, and the antenna's mean heading. */
    long timeUs;

    int heading;

    // As in CallEvidence.
    private int reading;
    private int bearing;
    private long variance;
    private long correlatedVariance;

    /** Takes the bearings that a series has prepared. The evidence is used as scratch. */
    void take(BearingSeries series, PlanView chart, CallEvidence evidence) {
        series.describe(evidence);
        finder = series.finder;
        timeUs = series.settled.meanUs(series.moments.weights);
        heading = series.meanHeading();
        reading = evidence.reading;
        bearing = evidence.bearing;
        variance = evidence.variance;
        correlatedVariance = evidence.correlatedVariance;
        chart.placeFinder(finder, timeUs, origin);
        series.model.calibration().describe(evidence, error);
        forward.setPolar(Q32.ONE, heading + error.direction);
    }

    /** Tells a finder's model what this line is made from. */
    void describe(CallEvidence evidence) {
        evidence.reading = reading;
        evidence.bearing = bearing;
        evidence.variance = variance;
        evidence.correlatedVariance = correlatedVariance;
    }

    /** Finds where a placed vessel was at this line's time, from its origin and in its units. */
    void offsetOf(Q32 q, Placement vessel, Vector result) {
        result.set(vessel.position);
        result.add(q, vessel.velocity, Q32.seconds(timeUs - vessel.timeUs));
        result.set((result.east - origin.east) >> UNIT_BITS, (result.north - origin.north) >> UNIT_BITS);
    }
}
