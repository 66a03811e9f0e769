package whokeyed.cli.table;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;

/** How bytes become cells, and cells numbers: UTF-8 or what a byte-order mark says, commas, and decimal points. */
final class Dialect {
    /** What {@link #number} gives for text. No cell can hold it, as infinity is not taken for a number. */
    static final double TEXT = Double.POSITIVE_INFINITY;

    private static final Set<String> MISSING = Set.of("nan", "-nan", "na", "n/a", "#n/a", "null");
    private static final int LONGEST_CELL = 1 << 20;

    private Dialect() {}

    static CsvReader<Row> reader(InputStream in) {
        return CsvReader.builder()
                .detectBomHeader(true)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(LONGEST_CELL)
                .build(new Row.Builder(), in);
    }

    /** A spreadsheet's errors, such as #N/A, start as comments do, but skipping them would lose a sample. */
    static boolean isComment(Row row) {
        return row.startsWith('#') && !row.text(0).matches("#N/A|#[A-Z/0]+[!?]");
    }

    /** A cell's number, NaN when it is missing, or {@link #TEXT}. */
    static double number(char[] chars, int from, int to) {
        while (from < to && chars[from] <= ' ') {
            from++;
        }
        while (from < to && chars[to - 1] <= ' ') {
            to--;
        }
        if (from == to) {
            return Double.NaN;
        }
        // Java's own syntax would also take 1f, 2d and Infinity.
        if (chars[to - 1] > '9' || chars[from] > '9') {
            return MISSING.contains(new String(chars, from, to - from).toLowerCase(Locale.ROOT)) ? Double.NaN : TEXT;
        }
        try {
            double number = NumberInput.parseDouble(chars, from, to - from, true);
            return Double.isFinite(number) ? number : TEXT;
        } catch (NumberFormatException e) {
            return TEXT;
        }
    }
}
