package whokeyed.hil.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the processor printed, live and from its recording. Output has one character for each byte.
 *
 * @param messages the lines of the live run's standard error
 * @param onHost the same with the replay done by the host's JVM, if the processor ran on another
 */
public record Transcript(
        String output,
        List<String> messages,
        String replayed,
        int replayExit,
        @Nullable Transcript onHost) {
    /** Of a board whose recording was not fetched. */
    public static final Transcript NONE = new Transcript("", List.of(), "", -1);

    public Transcript(String output, List<String> messages, String replayed, int replayExit) {
        this(output, messages, replayed, replayExit, null);
    }

    Transcript with(Transcript hosts) {
        return new Transcript(output, messages, replayed, replayExit, hosts);
    }
}
