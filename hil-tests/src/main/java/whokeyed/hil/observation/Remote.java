package whokeyed.hil.observation;

import java.util.Set;
import whokeyed.runtime.settings.Setting;

/**
 * What sets a run on a board apart. The bench sees nothing of it but its telemetry.
 *
 * @param replyByteS the time that a byte of telemetry spends on the wire; none on a pty
 * @param usedBefore whether it had taken input before the run, and so has a memory that the reference lacks
 * @param resumed whether it started with what an earlier run had learned, which the reference lacks too
 * @param learned the settings that it learns, which may be more than the scenario leaves out
 */
public record Remote(double replyByteS, boolean usedBefore, boolean resumed, Set<Setting<?>> learned) {}
