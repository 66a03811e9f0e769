package whokeyed.cli.events;

import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each line as an event as soon as it has arrived. No line is fatal, and none takes more than bounded memory. */
public final class EventStream implements Closeable {
    /** A snapshot of 4096 targets, with every letter of every name escaped, is under this. */
    private static final int LONGEST_LINE = 2_000_000;

    private static final String REPLAY_IT = "pipe it through 'whokeyed replay FILE --snapshots'";
    private static final Pattern SENTENCE = Pattern.compile("[$!][A-Z]{2}[A-Z0-9]{2,},");
    private static final Pattern JSON_ARRAY = Pattern.compile("\\[\\s*(\\{|$)");
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08]");
    private static final Set<String> DECODED = Set.of("target", "bearing");

    private final Reader in;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int from;
    private int to;
    private long lineNumber;
    private boolean afterReturn;
    private boolean recording;

    public EventStream(Reader in) {
        this.in = in;
    }

    /** Waits for the next line that is not blank. Null is the end of the stream. */
    public @Nullable Event next() throws IOException {
        while (readLine()) {
            lineNumber++;
            if (line.length() > LONGEST_LINE) {
                return unusable("is longer than any event");
            }
            // Files that were joined may each have a byte-order mark.
            String text = line.toString().replace("\uFEFF", "").strip();
            if (!text.isEmpty()) {
                return text.startsWith("{") && !recording ? parse(text) : unusable(guess(text));
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Keeps one character more than the longest line, and passes over the rest. */
    private boolean readLine() throws IOException {
        line.setLength(0);
        while (to >= 0) {
            if (from == to) {
                from = 0;
                to = in.read(buffer);
                continue;
            }
            char next = buffer[from++];
            boolean endsPair = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if (next == '\r' || next == '\n') {
                if (!endsPair) {
                    return true;
                }
            } else if (line.length() <= LONGEST_LINE) {
                line.append(next);
            }
        }
        return !line.isEmpty();
    }

    private Event parse(String text) {
        try {
            Event event = EventJson.read(text);
            return event instanceof Event.Other other && DECODED.contains(other.type())
                    ? unusable("is from 'whokeyed decode'; use the events of run or replay")
                    : event;
        } catch (MismatchedInputException | ValueInstantiationException e) {
            return unusable("is JSON, but a key of the event is missing or has the wrong type");
        } catch (IOException e) {
            return unusable("is cut short or damaged; each event is one whole line of JSON");
        }
    }

    private String guess(String text) {
        recording |= lineNumber == 1 && text.length() == 4 && text.endsWith("WKR");
        if (recording) {
            return "is part of a recording, not an event; " + REPLAY_IT;
        }
        if (JSON_ARRAY.matcher(text).lookingAt()) {
            return "starts a JSON array; put each event on a line of its own, as \"jq -c '.[]'\" does";
        }
        if (SENTENCE.matcher(text).find()) {
            return "is from a sensor log, not an event; " + REPLAY_IT;
        }
        return BINARY.matcher(text).find()
                ? "is binary, not an event; unpack a packed file, or if it is from a sensor " + REPLAY_IT
                : "is plain text, not an event; give run or replay --snapshots, or at least --json";
    }

    private Event unusable(String what) {
        return new Event.Unusable("line " + lineNumber + " " + what);
    }
}
