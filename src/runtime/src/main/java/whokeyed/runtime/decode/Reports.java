package whokeyed.runtime.decode;

/**
 * What a {@link Decoder} understood. Angles are Q32 degrees, distances Q32 metres and speeds Q32 metres a second.
 * Arrays and objects belong to the decoder, and are valid only during the call.
 */
public interface Reports {
    /** A value that the sensor did not give. */
    long ABSENT = Long.MIN_VALUE;

    int MAX_CHANNELS = 64;
    int MAX_SAMPLES = 512;

    /** A message came whole, as far as its format can show. Its reports follow. */
    default void whole(byte[] line, int from, int to) {}

    /** Some bytes could not be used. */
    default void refused(Refusal why, byte[] line, int from, int to) {}

    /** A good sentence said nothing that the processor uses. */
    default void ignored(byte[] line, int from, int to) {}

    /** Plotter text was left out, because as the first line of its stream it may have lost its beginning. */
    default void doubted(byte[] line, int from, int to) {}

    /** The time in the tag block of the sentence that follows. */
    default void tagTime(long unixUs) {}

    /** The name of the source in that tag block: {@code line[from, to)}. */
    default void tagSource(byte[] line, int from, int to) {}

    /** The two letters of the talker of the standard sentence that has just come whole, the first in the higher byte. */
    default void talker(int letters) {}

    /** The address of the NMEA 2000 device whose message has just come whole. */
    default void busAddress(int address) {}

    /** When a gateway heard that message: Unix time if it is dated, and otherwise by a timer with any zero. */
    default void gatewayTime(long timeUs, boolean dated) {}

    /** A sentence's own UTC, with its day since 1970 or {@link #ABSENT}. */
    default void utc(long day, long timeOfDayUs) {}

    /** A line's time in an unknown zone, in microseconds since 1970 began there. */
    default void localTime(long localUs) {}

    /** The name that a direction finder gives itself, {@code line[from, to)}, for the bearing that follows. */
    default void station(byte[] line, int from, int to) {}

    /** A bearing from a direction finder. Its own sigma, and its frequency in whole hertz, may be {@link #ABSENT}. */
    default void bearing(long degrees, North north, long sigma, long frequencyHz) {}

    /** A relative bearing, with the heading that its finder believes in. That is for want of a better, and 0 if unset. */
    default void bearingWithHeading(long degrees, long heading, long sigma, long frequencyHz) {
        bearing(Fields.aroundCompass(degrees + heading), North.TRUE, sigma, frequencyHz);
    }

    /** A digital selective call, or the finer position that follows one. */
    default void selectiveCall(SelectiveCall call) {}

    /** Level samples in billionths of the stream's unit, each of which may be {@link #ABSENT}. */
    default void levels(int channel, int counter, long[] samples, int count) {}

    default void target(TargetReport report) {}

    /** What own ship's transponder sends about itself. */
    default void ownReport(TargetReport report) {}

    default void heading(long degrees, North north) {}

    /** The magnetic variation, east positive. */
    default void variation(long degrees) {}

    /** Own position. */
    default void position(long lat, long lon) {}

    /** A receiver says that it has no fix. */
    default void noFix() {}

    /** A compass says that its heading is not valid. */
    default void noHeading() {}

    /** Where the direction finder says that it is, which may have been typed in and not measured. */
    default void finderPosition(long lat, long lon) {}

    /** Own speed and true course over ground. The course may be {@link #ABSENT} at rest. */
    default void motion(long speed, long course) {}

    default void echo(int token) {}
}
