package whokeyed.hil.scenario;

import java.util.List;
import java.util.Map;
import whokeyed.sim.sensor.Message;

/**
 * What is known of input that comes from a recording, and not from a world.
 *
 * @param flags the recorded settings, as arguments of {@code whokeyed run}
 * @param receipts the CRC that is owed for each whole message
 * @param refusals how many lines of it are damaged
 * @param hasLevels whether it has samples on channel 0
 */
public record Recorded(List<String> flags, Map<Message, Integer> receipts, long refusals, boolean hasLevels) {}
