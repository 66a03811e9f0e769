package whokeyed.sim.sensor;

/**
 * One sentence or frame.
 *
 * @param readyS the world's time at which the sensor hands it to its UART
 * @param bytes all of it, the line end included
 */
@SuppressWarnings("ArrayRecordComponent") // Two messages with the same bytes are still two messages.
public record Message(double readyS, byte[] bytes, Reading reading) {}
