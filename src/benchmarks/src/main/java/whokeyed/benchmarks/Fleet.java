package whokeyed.benchmarks;

import java.util.Random;

/** Vessels around a station at 0° N 0° E. Each sails a small circle, so that their reports can be played in a loop. */
final class Fleet {
    /** The time round a circle, in steps of 1 ms. */
    static final int LAP = 1 << 17;

    private static final double CIRCLE_M = 50;
    private static final double KNOTS = 2 * Math.PI * CIRCLE_M / LAP * 3600 / 1.852;
    private static final double NEAREST_M = 300;

    private record Vessel(double eastM, double northM, double phase) {
        double angle(int step) {
            return phase + 2 * Math.PI * step / LAP;
        }

        double east(int step) {
            return eastM + CIRCLE_M * Math.sin(angle(step));
        }

        double north(int step) {
            return northM + CIRCLE_M * Math.cos(angle(step));
        }

        double bearingDeg(int step) {
            return Math.toDegrees(Math.atan2(east(step), north(step)));
        }

        double courseDeg(int step) {
            return Math.toDegrees(angle(step)) + 90;
        }
    }

    private final Random random = new Random(1);
    private final Vessel[] vessels;

    Fleet(int size, double farthestM) {
        vessels = new Vessel[size];
        for (int n = 0; n < size; n++) {
            double rangeM = random.nextDouble(NEAREST_M, farthestM);
            double bearing = random.nextDouble(2 * Math.PI);
            vessels[n] =
                    new Vessel(rangeM * Math.sin(bearing), rangeM * Math.cos(bearing), random.nextDouble(2 * Math.PI));
        }
    }

    byte[] radar(int number, int step) {
        Vessel vessel = vessels[number];
        double rangeM = Math.hypot(vessel.east(step), vessel.north(step)) + random.nextGaussian(0, 15);
        double bearingDeg = vessel.bearingDeg(step) + random.nextGaussian(0, 0.7);
        return Nmea.ttm(number, rangeM, bearingDeg, KNOTS, vessel.courseDeg(step));
    }

    byte[] ais(int number, int step) {
        Vessel vessel = vessels[number];
        double lat = vessel.north(step) / 110_574;
        double lon = vessel.east(step) / 111_319;
        return Nmea.position(244_000_000 + number, lat, lon, KNOTS, vessel.courseDeg(step));
    }

    byte[] bearing(int number, int step) {
        return Nmea.bearing(bearingDeg(number, step, 0, 0));
    }

    /** The bearing that a finder takes from so many metres east and north of the station. */
    double bearingDeg(int number, int step, double eastM, double northM) {
        Vessel vessel = vessels[number];
        return Math.toDegrees(Math.atan2(vessel.east(step) - eastM, vessel.north(step) - northM))
                + random.nextGaussian(0, 3);
    }
}
