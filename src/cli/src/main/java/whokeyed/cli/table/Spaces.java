package whokeyed.cli.table;

import java.io.IOException;
import java.io.Reader;

/** Makes aligned columns fit for a CSV reader: one space between cells, and none before a line's first. */
final class Spaces extends Reader {
    private final Reader in;
    private boolean afterCell;
    private boolean quoted;

    Spaces(Reader in) {
        this.in = in;
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = in.read(chars, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int i = offset; i < offset + count; i++) {
                char c = chars[i];
                boolean lineEnd = c == '\n' || c == '\r';
                quoted = c == '"' ? !quoted && !afterCell : quoted && !lineEnd;
                boolean gap = !quoted && (c == ' ' || c == '\t');
                if (!gap || afterCell) {
                    chars[end++] = gap ? ' ' : c;
                }
                afterCell = !gap && !lineEnd;
            }
        }
        return end - offset;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
