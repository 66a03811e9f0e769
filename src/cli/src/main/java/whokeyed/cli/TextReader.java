package whokeyed.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and any byte that is not UTF-8 as Windows-1252. Numbers are the same in every code page, and texts that
 * differ stay different, so only the look of other letters is a guess.
 */
public final class TextReader extends Reader {
    private static final int BUFFER = 1 << 15;

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final Charset legacy = Charset.forName("windows-1252");
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;
    private boolean guessed;

    TextReader(InputStream in) {
        this.in = in;
    }

    /** Whether any byte so far was not UTF-8. */
    public boolean guessed() {
        return guessed;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            fill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        chars.clear();
        while (utf8.decode(bytes, chars, ended).isError()) {
            byte stray = bytes.get();
            char letter = new String(new byte[] {stray}, legacy).charAt(0);
            chars.put(letter == '\uFFFD' ? (char) (stray & 0xFF) : letter);
            guessed = true;
        }
        chars.flip();
    }
}
