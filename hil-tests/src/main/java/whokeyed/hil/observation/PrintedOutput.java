package whokeyed.hil.observation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the processor printed, live and from its recording. Output has one character for each byte.
 *
 * @param messages the lines of the live run's standard error
 * @param onHost the same with the replay done by the host's JVM, if the processor ran on another
 */
public record PrintedOutput(
        String output,
        List<String> messages,
        String replayed,
        int replayExit,
        @Nullable PrintedOutput onHost) {
    /** Of a board whose recording was not fetched. */
    public static final PrintedOutput NONE = new PrintedOutput("", List.of(), "", -1);

    public PrintedOutput(String output, List<String> messages, String replayed, int replayExit) {
        this(output, messages, replayed, replayExit, null);
    }

    public PrintedOutput with(PrintedOutput hosts) {
        return new PrintedOutput(output, messages, replayed, replayExit, hosts);
    }
}
