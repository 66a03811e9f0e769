package whokeyed.cli.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cells of one line, as characters: making a string of each would double the time to read a long file. */
final class TableRow {
    /** Collects what the CSV reader finds. */
    static final class Builder extends AbstractBaseCsvCallbackHandler<TableRow> {
        private char[] chars = new char[64];
        private int[] ends = new int[8];
        private int length;
        private int cells;
        private boolean startsQuoted;

        @Override
        protected void handleBegin(long line) {
            length = 0;
            cells = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
            startsQuoted = index == 0 ? quoted : startsQuoted;
            if (length + count > chars.length) {
                chars = Arrays.copyOf(chars, 2 * (length + count));
            }
            if (cells == ends.length) {
                ends = Arrays.copyOf(ends, 2 * cells);
            }
            System.arraycopy(buffer, offset, chars, length, count);
            length += count;
            ends[cells++] = length;
        }

        @Override
        protected TableRow buildRecord() {
            return new TableRow(
                    getStartingLineNumber(), Arrays.copyOf(chars, length), Arrays.copyOf(ends, cells), startsQuoted);
        }
    }

    private static final Pattern OVER_RANGE = Pattern.compile(
            "(?i)[-+−]?(∞|inf(inity)?|1[.,]#INF\\d*|o\\.?l|ovf|ovld|over|(over|under)[-_ ]?(range|load|flow))");

    final long line;
    final boolean startsQuoted;
    private final char[] chars;
    private final int[] ends;

    private TableRow(long line, char[] chars, int[] ends, boolean startsQuoted) {
        this.line = line;
        this.startsQuoted = startsQuoted;
        this.chars = chars;
        this.ends = ends;
    }

    static TableRow blank(long line, int cells) {
        return new TableRow(line, new char[0], new int[cells], false);
    }

    int cells() {
        return ends.length;
    }

    boolean startsWith(char first) {
        return chars.length > 0 && chars[0] == first;
    }

    boolean isBlankFrom(int cell) {
        for (int i = start(cell); i < chars.length; i++) {
            if (chars[i] > ' ') {
                return false;
            }
        }
        return true;
    }

    /** The cells up to the last that is not blank. */
    int filled() {
        int filled = cells();
        while (filled > 0 && text(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }

    /** A spreadsheet's errors, such as #N/A, start as comments do, but skipping them would lose a sample. */
    boolean isComment() {
        return startsWith('#') ? !text(0).matches("#N/A|#[A-Z/0]+[!?]") : startsWith('`') && text(0).startsWith("```");
    }

    /** A quote that is never closed takes in the rest of the file, with its last line end. */
    boolean endsInsideQuotes() {
        return chars.length > 0 && (chars[chars.length - 1] == '\n' || chars[chars.length - 1] == '\r');
    }

    /** Empty beyond the row's end. */
    String text(int cell) {
        return cell < cells() ? new String(chars, start(cell), ends[cell] - start(cell)).trim() : "";
    }

    Stream<String> texts() {
        return IntStream.range(0, cells()).mapToObj(this::text);
    }

    /** NaN beyond the row's end. */
    double number(int cell, Notation notation) {
        return cell < cells() ? notation.number(chars, start(cell), ends[cell]) : Double.NaN;
    }

    boolean isNumber(int cell) {
        return Double.isFinite(number(cell, Notation.ANY));
    }

    boolean isText(int cell) {
        return number(cell, Notation.ANY) == Notation.TEXT && !isOverRange(cell);
    }

    /** What instruments write for a reading beyond their range. */
    boolean isOverRange(int cell) {
        return number(cell, Notation.ANY) == Notation.TEXT
                && OVER_RANGE.matcher(text(cell)).matches();
    }

    private int start(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }
}
