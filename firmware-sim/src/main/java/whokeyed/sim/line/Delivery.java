package whokeyed.sim.line;

import whokeyed.sim.sensor.Message;

/**
 * A message on a line.
 *
 * @param line the line's place in its schedule
 * @param startS when its first bit leaves
 * @param dueS when its last bit arrives
 */
public record Delivery(int line, double startS, double dueS, Message message) {}
