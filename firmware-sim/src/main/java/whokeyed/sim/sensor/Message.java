package whokeyed.sim.sensor;

import whokeyed.sim.wire.NmeaFraming;

/**
 * One sentence or frame.
 *
 * @param readyS the world's time at which the sensor hands it to its UART
 * @param bytes all of it, the line end included
 */
@SuppressWarnings("ArrayRecordComponent") // Two messages with the same bytes are still two messages.
public record Message(double readyS, byte[] bytes, SensorReading reading) {
    /** The same sentence, behind a tag block that names its source. */
    public Message from(String source) {
        return new Message(readyS, NmeaFraming.withSource(source, bytes), reading);
    }

    /** Its bytes less any tag block, which a receipt does not cover. */
    public byte[] untagged() {
        return isTagged() ? NmeaFraming.withoutTag(bytes) : bytes;
    }

    /** Whether it is a whole radar sentence behind a tag block. */
    public boolean isTagged() {
        return reading instanceof SensorReading.Plot && bytes[0] == '\\';
    }
}
