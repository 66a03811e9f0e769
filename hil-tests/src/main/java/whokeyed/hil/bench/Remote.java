package whokeyed.hil.bench;

/**
 * What sets a run on a board apart. The bench sees nothing of it but its telemetry.
 *
 * @param replyByteS the time that a byte of telemetry spends on the wire; none on a pty
 * @param usedBefore whether it had taken input before the run, and so has a memory that the reference lacks
 */
public record Remote(double replyByteS, boolean usedBefore) {}
