package whokeyed.benchmarks;

import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;

/** A range and bearing from a radar at the origin, in metres, seconds and radians. */
record RadarPlot(double time, double range, double bearing, double varianceAlong, double varianceAcross) {
    /** The density of a vessel's white acceleration, in m²/s³. */
    static final double PROCESS_NOISE = 0.2;

    static final double RANGE_SIGMA = 20;
    static final double BEARING_SIGMA = Math.toRadians(0.7);

    static RadarPlot of(double time, double range, double bearing) {
        return new RadarPlot(time, range, bearing, RANGE_SIGMA * RANGE_SIGMA, Math.pow(range * BEARING_SIGMA, 2));
    }

    Plot fixed() {
        Plot plot = new Plot();
        plot.timeUs = Math.round(time * 1e6);
        plot.range = Q32.of(range);
        plot.bearing = Angles.ofDegrees(Math.toDegrees(bearing));
        plot.varianceAlong = Q32.of(varianceAlong);
        plot.varianceAcross = Q32.of(varianceAcross);
        plot.processNoise = Q32.of(PROCESS_NOISE);
        return plot;
    }
}
