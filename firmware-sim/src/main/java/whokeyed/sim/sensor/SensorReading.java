package whokeyed.sim.sensor;

/** What a message states, rounded exactly as its bytes are. */
public sealed interface SensorReading {
    /** Consecutive samples. The counter is the first one's, wrapped at 65536. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions of samples.
    record Levels(int channel, int counter, int[] samples) implements SensorReading {}

    /** A DF bearing, from true north or relative to the heading. */
    record Bearing(double bearingDeg, boolean relative) implements SensorReading {}

    /** A radar plot, its bearing from true north or relative to the heading. The first radar is 1. */
    record Plot(
            int radar,
            int number,
            double bearingDeg,
            boolean relative,
            double rangeM,
            double speedMps,
            double courseDeg)
            implements SensorReading {}

    /** Another vessel's position and motion over the ground, by AIS. */
    record AisPosition(int mmsi, double latitudeDeg, double longitudeDeg, double speedMps, double courseDeg)
            implements SensorReading {}

    /** A vessel's name by AIS, or a fragment of the message that gives it. */
    record AisName(int mmsi, String name) implements SensorReading {}

    /** An aircraft's position and height above sea level, by ADS-B. */
    record AdsbPosition(int address, double latitudeDeg, double longitudeDeg, double heightM)
            implements SensorReading {}

    /** Its motion over the ground. */
    record AdsbVelocity(int address, double speedMps, double courseDeg) implements SensorReading {}

    /** The name that it uses on the radio. */
    record AdsbCallSign(int address, String callSign) implements SensorReading {}

    /** Own ship's true heading. */
    record Heading(double headingDeg) implements SensorReading {}

    /** Own ship's position and motion over the ground. */
    record Fix(double latitudeDeg, double longitudeDeg, double speedMps, double courseDeg) implements SensorReading {}

    /** The GPS's word that it has no position. */
    record NoFix() implements SensorReading {}

    /** Bytes that state nothing: a damaged message, or garbage. */
    record Noise() implements SensorReading {}

    /** A whole message from a recording, whose meaning the bench does not need. */
    record Unread() implements SensorReading {}

    /** A request to send the token back. */
    record Echo(int token) implements SensorReading {}
}
