package whokeyed.cli.view;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON object of values that are already JSON. It shares their bytes, so a browser costs no copy of the picture. */
final class Body {
    private static final byte[] NULL = ascii("null");
    private static final byte[] COMMA = ascii(",");

    /** The server copies each write into a buffer that it keeps with the connection. */
    private static final int LONGEST_WRITE = 16_384;

    private final List<byte[]> pieces = new ArrayList<>();

    Body with(String key, byte @Nullable [] json) {
        key(key);
        pieces.add(json == null ? NULL : json);
        return this;
    }

    Body withArray(String key, Collection<byte[]> items) {
        key(key);
        pieces.add(ascii("["));
        int first = pieces.size();
        for (byte[] item : items) {
            if (pieces.size() > first) {
                pieces.add(COMMA);
            }
            pieces.add(item);
        }
        pieces.add(ascii("]"));
        return this;
    }

    long length() {
        return pieces.stream().mapToLong(piece -> piece.length).sum() + "{}".length();
    }

    void writeTo(OutputStream out) throws IOException {
        out.write('{');
        for (byte[] piece : pieces) {
            for (int at = 0; at < piece.length; at += LONGEST_WRITE) {
                out.write(piece, at, Math.min(LONGEST_WRITE, piece.length - at));
            }
        }
        out.write('}');
    }

    private void key(String key) {
        pieces.add(ascii((pieces.isEmpty() ? "\"" : ",\"") + key + "\":"));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
