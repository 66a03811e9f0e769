package whokeyed.hil.bench;

import java.util.List;

/**
 * What the processor printed, live and from its recording. Output has one character for each byte.
 *
 * @param messages the lines of the live run's standard error
 */
public record Transcript(String output, List<String> messages, String replayed, int replayExit) {}
