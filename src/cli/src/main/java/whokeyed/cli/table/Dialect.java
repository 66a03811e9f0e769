package whokeyed.cli.table;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What parts a line into cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param doubt what the user should know about the choice, or empty
 */
record Dialect(char separator, String doubt) {
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|', ' ');
    private static final int LONGEST_CELL = 1 << 20;
    private static final int JUDGED_ROWS = 50;
    private static final Pattern UNSPLIT = Pattern.compile("\\d[,;\t|]|[,;\t|][-+]?\\d");
    private static final Pattern TWO_HALVES = Pattern.compile("\\d++ ++[-+]?\\d++");
    private static final Pattern ONLY_A_FRACTION = Pattern.compile("^-0,|,0\\d");

    /** Chooses the separator that makes the most numbers of a file's first lines. */
    static Dialect of(String head) {
        char best = ',';
        int most = Integer.MIN_VALUE;
        for (char separator : SEPARATORS) {
            if (head.indexOf(separator) >= 0 || separator == ';') {
                int score = new Dialect(separator, "").score(head);
                best = score > most ? separator : best;
                most = Math.max(most, score);
            }
        }
        return best == ',' || best == ' ' ? new Dialect(best, "").unlessOneColumn(head) : new Dialect(best, "");
    }

    Iterator<TableRow> rows(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_CELL)
                .build(new TableRow.Builder(), separator == ' ' ? new Spaces(text) : text)
                .iterator();
    }

    private List<TableRow> filledRows(String head) {
        List<TableRow> rows = new ArrayList<>();
        rows(new StringReader(head)).forEachRemaining(rows::add);
        rows.removeIf(row -> row.isBlankFrom(0) || row.isComment());
        return rows;
    }

    /** Numbers count for a separator, and cells that another would split count against it. */
    private int score(String head) {
        List<TableRow> rows = filledRows(head);
        List<TableRow> judged = rows.subList(Math.max(0, rows.size() - JUDGED_ROWS), rows.size());
        int usual = judged.stream()
                .mapToInt(TableRow::filled)
                .sorted()
                .skip(judged.size() / 2)
                .findFirst()
                .orElse(0);
        int score = 0;
        for (TableRow row : judged) {
            // Any sentence splits at spaces, so only rows of the usual width speak for them.
            if (separator == ' ' && row.filled() != usual) {
                continue;
            }
            for (int cell = 0; cell < row.cells(); cell++) {
                if (separator == ',' && TWO_HALVES.matcher(row.text(cell)).matches()) {
                    score--;
                } else if (row.isNumber(cell)) {
                    score++;
                } else if (UNSPLIT.matcher(row.text(cell)).find()) {
                    // A remark's words and figures must not outvote the true separator.
                    score -= separator == ' ' ? row.cells() : 1;
                }
            }
        }
        return score;
    }

    /** A line such as 1,5 is two whole numbers, or one number with a decimal comma. */
    private Dialect unlessOneColumn(String head) {
        List<TableRow> lines = new Dialect(';', "").filledRows(head);
        List<TableRow> split = filledRows(head);
        int above = (int) lines.stream().takeWhile(line -> !line.isNumber(0)).count();
        if (above == lines.size()
                || split.size() != lines.size()
                || split.subList(above, split.size()).stream().allMatch(row -> row.filled() == 1)
                || (above > 0 && split.get(above - 1).isNumber(0))) {
            return this;
        }
        List<TableRow> body = split.subList(above, split.size());
        List<TableRow> numbers =
                lines.stream().skip(above).filter(line -> line.isNumber(0)).toList();
        if (numbers.size() < 0.9 * body.size() || counts(body)) {
            return this;
        }
        boolean oneName = above > 0 && split.get(above - 1).filled() == 1;
        boolean fractions = numbers.stream()
                        .anyMatch(line -> ONLY_A_FRACTION.matcher(line.text(0)).find())
                || body.stream().limit(body.size() - 1L).anyMatch(row -> row.cells() == 1);
        String example = "'" + numbers.get(0).text(0) + "'";
        if (oneName || (above == 0 && fractions)) {
            return new Dialect(
                    ';', fractions ? "" : "taking " + example + " as one number; if it is two, name both in a header");
        }
        boolean plain = separator == ' ' || (above > 0 && !fractions);
        return plain
                ? this
                : new Dialect(separator, "taking " + example + " as two numbers; if it is one, head it by one word");
    }

    /** Whether the first cell rises from row to row, as a time or a counter does. */
    private static boolean counts(List<TableRow> rows) {
        long rises = IntStream.range(1, rows.size())
                .filter(i ->
                        rows.get(i).number(0, Notation.ANY) > rows.get(i - 1).number(0, Notation.ANY))
                .count();
        return rises > 1 && rises >= 0.9 * (rows.size() - 1);
    }
}
