package whokeyed.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks gzip, drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and passes all else unchanged. It waits for a byte only
 * while the start could still be such text, and after that gives whatever has arrived.
 */
final class Utf8Stream extends InputStream {
    private record Wide(Charset charset, int width, boolean bigEndian) {}

    /** UTF-32 comes first, as its mark starts as that of UTF-16 does. */
    private static final List<Wide> WIDE = List.of(
            new Wide(Charset.forName("UTF-32LE"), 4, false),
            new Wide(Charset.forName("UTF-32BE"), 4, true),
            new Wide(UTF_16LE, 2, false),
            new Wide(UTF_16BE, 2, true));

    private static final int MARK = 0xFEFF;
    private static final int END = -1;
    private static final int LONGEST_LOOK = 1024;
    private static final int UNMARKED_CHARACTERS = 4;

    private final InputStream source;
    private @Nullable Reader wide;
    private char[] chars = new char[0];
    private byte[] held = new byte[LONGEST_LOOK];
    private int from;
    private int to;
    private boolean ended;

    private Utf8Stream(InputStream source) {
        this.source = source;
    }

    static InputStream of(InputStream source) throws IOException {
        Utf8Stream bytes = new Utf8Stream(source);
        boolean gzip = bytes.peek(0) == 0x1F && bytes.peek(1) == 0x8B && bytes.peek(2) == Deflater.DEFLATED;
        return decoded(gzip ? new Utf8Stream(unpacked(bytes)) : bytes);
    }

    /** GZIPInputStream looks for a further member only while bytes are said to be available, which a pipe cannot promise. */
    private static InputStream unpacked(InputStream packed) throws IOException {
        return new GZIPInputStream(
                new FilterInputStream(packed) {
                    @Override
                    public int available() {
                        return 1;
                    }
                },
                1 << 16) {
            @Override
            public int available() {
                return 0;
            }
        };
    }

    private static InputStream decoded(Utf8Stream bytes) throws IOException {
        if (bytes.peek(0) == 0xEF && bytes.peek(1) == 0xBB && bytes.peek(2) == 0xBF) {
            bytes.from = 3;
            return bytes;
        }
        for (Wide form : WIDE) {
            boolean marked = bytes.unit(form, 0) == MARK;
            if (marked ? bytes.holdsText(form) : bytes.startsAsText(form)) {
                bytes.from = marked ? form.width() : 0;
                Utf8Stream text = new Utf8Stream(bytes);
                text.wide = new InputStreamReader(bytes, form.charset());
                text.chars = new char[8192];
                return text;
            }
        }
        return bytes;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? END : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (from == to) {
            if (wide == null) {
                return ended ? END : source.read(into, offset, length);
            }
            int count = wide.read(chars);
            if (count < 0) {
                return END;
            }
            held = new String(chars, 0, count).getBytes(UTF_8);
            from = 0;
            to = held.length;
        }
        int count = Math.min(length, to - from);
        System.arraycopy(held, from, into, offset, count);
        from += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** A serial line's noise at reset can look like a mark, so two plain characters in a row must bear it out. */
    private boolean holdsText(Wide form) throws IOException {
        boolean plainBefore = false;
        for (int i = 1; i < LONGEST_LOOK / form.width(); i++) {
            int unit = unit(form, i);
            if (unit == END || (plainBefore && isPlain(unit))) {
                return plainBefore || i == 1;
            }
            plainBefore = isPlain(unit);
        }
        return false;
    }

    /** No binary frame is so short that its zeros could pass for this. */
    private boolean startsAsText(Wide form) throws IOException {
        for (int i = 0; i < UNMARKED_CHARACTERS; i++) {
            int unit = unit(form, i);
            if (!isPlain(unit)) {
                return unit == END && i > 1;
            }
        }
        return true;
    }

    private static boolean isPlain(int unit) {
        return (unit >= ' ' && unit < 0xFF) || unit == '\t' || unit == '\r' || unit == '\n';
    }

    private int unit(Wide form, int index) throws IOException {
        int unit = 0;
        for (int i = 0; i < form.width(); i++) {
            int next = peek(index * form.width() + i);
            if (next == END) {
                return END;
            }
            unit |= next << (8 * (form.bigEndian() ? form.width() - 1 - i : i));
        }
        return unit;
    }

    private int peek(int index) throws IOException {
        while (index >= to && !ended) {
            int count = source.read(held, to, held.length - to);
            ended = count < 0;
            to += Math.max(0, count);
        }
        return index < to ? held[index] & 0xFF : END;
    }
}
