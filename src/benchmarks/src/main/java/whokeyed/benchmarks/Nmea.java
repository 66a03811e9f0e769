package whokeyed.benchmarks;

import whokeyed.sim.wire.AisPayload;
import whokeyed.sim.wire.NmeaFraming;

/** Writes the sentences that the benchmarks read. */
final class Nmea {
    private Nmea() {}

    static byte[] ttm(int number, double rangeM, double bearingDeg, double knots, double courseDeg) {
        return NmeaFraming.sentence(
                "RATTM," + number + "," + Math.round(rangeM / 1.852) / 1000.0 + "," + compass(bearingDeg) + ",T,"
                        + Math.round(knots * 10) / 10.0 + "," + compass(courseDeg) + ",T,,,N,,T,,,A");
    }

    static byte[] bearing(double degrees) {
        return NmeaFraming.sentence("PWKYB," + compass(degrees) + ",T,");
    }

    static byte[] bearing(double degrees, long hertz) {
        return NmeaFraming.sentence("PWKYB," + compass(degrees) + ",T,," + hertz);
    }

    /** AIS message 1, with the fields that the tracker does not use at zero. */
    static byte[] position(int mmsi, double lat, double lon, double knots, double courseDeg) {
        return new AisPayload(1, mmsi)
                .put(12, 0)
                .put(10, Math.round(knots * 10))
                .put(1, 0)
                .put(28, Math.round(lon * 600_000))
                .put(27, Math.round(lat * 600_000))
                .put(12, tenths(courseDeg))
                .put(40, 0)
                .sentences('A', 0)
                .get(0);
    }

    private static double compass(double degrees) {
        return tenths(degrees) / 10.0;
    }

    private static int tenths(double degrees) {
        return Math.floorMod(Math.round(degrees * 10), 3600);
    }
}
