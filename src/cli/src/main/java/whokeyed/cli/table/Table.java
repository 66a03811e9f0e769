package whokeyed.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.Terminal;
import whokeyed.cli.TextReader;
import whokeyed.runtime.settings.BadInputException;

/**
 * A table as people save it, read a row at a time in bounded memory. Its separator, header and way of writing numbers
 * are judged by the first rows. Columns count from 0 in code, and from 1 for the user.
 */
public final class Table implements AutoCloseable {
    private static final int PREVIEW_ROWS = 1000;
    private static final int LONGEST_PREVIEW = 1 << 19;
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_QUOTE = 40;

    private final String name;
    private final TextReader in;
    private final Iterator<TableRow> source;
    private final Deque<TableRow> ahead = new ArrayDeque<>();
    private final List<String> notes = new ArrayList<>();
    private final boolean spaced;
    private final int columns;
    private final List<String> header;
    private final Notation[] notations;
    private final Preamble preamble;

    /** Where every other line is blank, a line end was doubled in saving. */
    private final boolean blankLinesCount;

    private TableRow row = TableRow.blank(0, 0);
    private @Nullable TableRow lastRead;
    private boolean keepEmptyRows;
    private boolean toldOfEmptyRows;
    private boolean toldOfCodePage;

    /** Empty rows count only once a further row follows. */
    private long blanks;

    private @Nullable TableRow afterBlanks;

    /** Opens a file, or standard input for {@code -}. */
    public static Table open(Terminal terminal, String file) {
        try {
            return open(terminal, file, terminal.open(file));
        } catch (IOException e) {
            throw Terminal.failure(Terminal.nameOf(file), e);
        }
    }

    /** Reads a file that is already open. */
    public static Table open(Terminal terminal, String file, InputStream bytes) {
        String name = Terminal.nameOf(file);
        try {
            return new Table(name, new Terminal(bytes, terminal.out(), terminal.err()).openText("-"));
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        } catch (CsvParseException e) {
            throw unreadable(name, e);
        }
    }

    private Table(String name, TextReader in) throws IOException {
        this.name = name;
        this.in = in;
        String head = head();
        Dialect dialect = Dialect.of(head);
        if (!dialect.doubt().isEmpty()) {
            notes.add("warning: " + name + ": " + dialect.doubt());
        }
        spaced = dialect.separator() == ' ';
        PushbackReader whole = new PushbackReader(in, head.length() + 1);
        whole.unread(head.toCharArray());
        source = dialect.rows(whole);
        List<TableRow> filled = readAhead();
        TableHeader heading = TableHeader.of(filled);
        columns = heading.columns();
        header = heading.names();
        preamble = Preamble.of(filled, heading);
        ahead.removeIf(early -> early.line <= heading.lastLine());
        List<TableRow> data = filled.stream()
                .filter(early -> early.line > heading.lastLine() && !early.isComment())
                .toList();
        if (data.isEmpty()) {
            throw new BadInputException(name + ": there are no rows under the header");
        }
        blankLinesCount = columns == 1
                && (data.size() < 4
                        || IntStream.range(1, data.size()).anyMatch(i -> data.get(i).line - data.get(i - 1).line != 2));
        List<Notation.Evidence> evidence = IntStream.range(0, columns)
                .mapToObj(column -> Notation.Evidence.of(
                        data.stream().map(early -> early.text(column)).toList()))
                .toList();
        notations = evidence.stream()
                .map(own -> Notation.of(own, evidence, columns > 1 && dialect.separator() == ';'))
                .toArray(Notation[]::new);
    }

    /** What to call the file in a message. */
    public String name() {
        return name;
    }

    public int columns() {
        return columns;
    }

    /** The columns' names as written; empty when there is no header. */
    public List<String> header() {
        return header;
    }

    /** A column's name in lower case with underscores, so {@code p_deg_s} for "P (deg/s)"; empty without a header. */
    public String key(int column) {
        return header.isEmpty() ? "" : TableHeader.key(header.get(column));
    }

    /** The column of this name in any case and spacing, or else of this name and a unit in brackets. */
    public OptionalInt find(String wanted) {
        String key = TableHeader.key(wanted).replace("_", "");
        List<IntPredicate> tests = List.of(
                column -> header.get(column).equals(wanted),
                column -> !key.isEmpty() && key(column).replace("_", "").equals(key),
                column -> !key.isEmpty()
                        && TableHeader.key(header.get(column).replaceFirst("[(\\[].*", ""))
                                .replace("_", "")
                                .equals(key));
        return tests.stream()
                .flatMapToInt(test -> IntStream.range(0, header.size()).filter(test))
                .findFirst();
    }

    /** Finds a column as {@link #find} does, or by its number from 1, and refuses the file if it has none. */
    public int column(String nameOrNumber) {
        String wanted = nameOrNumber.strip();
        if (wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) >= 1 && Integer.parseInt(wanted) <= columns) {
            return Integer.parseInt(wanted) - 1;
        }
        String names = header.isEmpty() ? " (there is no header)" : ", or one of " + String.join(", ", header);
        return find(wanted)
                .orElseThrow(() -> new BadInputException(
                        name + ": no column " + quote(wanted) + "; give a number from 1 to " + columns + names));
    }

    /** The first numbers of a column, with NaN for any other cell. For use before the first {@link #next}. */
    public double[] preview(int column) {
        return ahead.stream()
                .filter(early -> !early.isBlankFrom(0) && !early.isComment())
                .mapToDouble(early -> early.number(column, notations[column]))
                .map(number -> Double.isFinite(number) ? number : Double.NaN)
                .toArray();
    }

    /** The first cells of a column, row for row with {@link #preview}. */
    public List<String> previewText(int column) {
        return ahead.stream()
                .filter(early -> !early.isBlankFrom(0) && !early.isComment())
                .map(early -> early.text(column))
                .toList();
    }

    /** What stands above and beside the data. */
    public Preamble preamble() {
        return preamble;
    }

    /** For a table without times, where a row's place is its time: a row of empty cells is then not skipped. */
    public void keepEmptyRows() {
        keepEmptyRows = true;
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        while (afterBlanks == null) {
            TableRow next = ahead.isEmpty() ? read() : ahead.remove();
            if (next == null) {
                return false;
            }
            if (!next.isBlankFrom(0)) {
                afterBlanks = next.isComment() ? null : next;
            } else if (keepEmptyRows && (blankLinesCount || (next.cells() > 1 && !spaced))) {
                blanks++;
            }
        }
        if (blanks > 0) {
            row = TableRow.blank(afterBlanks.line - blanks--, columns);
            if (!toldOfEmptyRows) {
                toldOfEmptyRows = true;
                notes.add(where() + ": taking each empty row as a missing sample; delete any that is not one");
            }
            return true;
        }
        row = afterBlanks;
        afterBlanks = null;
        if (row.cells() > columns && !row.isBlankFrom(columns)) {
            throw mistake(row.filled() + " cells, but the table has " + columns
                    + " columns; name each column, and use decimal commas only between semicolons or tabs");
        }
        if (spaced && (row.cells() < columns || row.isBlankFrom(columns - 1))) {
            throw mistake(row.filled() + " cells, but the table has " + columns
                    + " columns; between spaces, write a missing value as NaN and each name as one word");
        }
        return true;
    }

    /** A number in this row, or NaN when the cell is empty. */
    public double number(int column) {
        return number(column, false);
    }

    /** As {@link #number}, but infinite for a cell that stands for a reading beyond an instrument's range, as ∞ does. */
    public double reading(int column) {
        return number(column, true);
    }

    private double number(int column, boolean mayBeOverRange) {
        if (column >= row.cells()) {
            throw mistake("the row ends before column " + (column + 1) + "; leave a missing value as an empty cell");
        }
        double number = row.number(column, notations[column]);
        if (Double.isInfinite(number) && !(mayBeOverRange && row.isOverRange(column))) {
            throw mistake(quote(row.text(column)) + " in column " + (column + 1)
                    + (number == Notation.TEXT
                            ? " is not a number; write numbers as -1.5 or 2e-3, or leave the cell empty"
                            : " may have decimals or thousands; save numbers with a decimal point, and no other mark"));
        }
        return number;
    }

    /** A cell of this row as text, without spaces around it, and with accents in one form. */
    public String text(int column) {
        String text = row.text(column);
        if (in.guessed() && !toldOfCodePage && text.chars().anyMatch(c -> c > '~')) {
            toldOfCodePage = true;
            notes.add("warning: " + where() + ": not UTF-8, so reading " + quote(text)
                    + " as Windows-1252; if that is wrong, save the file as UTF-8");
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** What was assumed since the last call, for the command to tell the user once its work has succeeded. */
    public List<String> takeNotes() {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }

    /** The file and line of this row. */
    public String where() {
        return name + ":" + row.line;
    }

    /** A refusal of this row. */
    public BadInputException mistake(String reason) {
        return new BadInputException(where() + ": " + reason);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Terminal.failure(name, e);
        }
    }

    private String head() throws IOException {
        StringBuilder head = new StringBuilder();
        int lines = 0;
        for (int c = in.read(); c >= 0; c = in.read()) {
            head.append((char) c);
            if (head.length() > LONGEST_PREVIEW || ((c == '\n' || c == '\r') && ++lines >= PREVIEW_ROWS)) {
                break;
            }
        }
        if (head.indexOf("PK\3\4") == 0 || head.chars().filter(c -> c < '\t').count() > lines + head.length() / 50) {
            throw new BadInputException(name + ": not text; save a workbook as CSV, and unpack an archive");
        }
        return head.toString();
    }

    /** Returns those of the first rows that are not blank. */
    private List<TableRow> readAhead() {
        List<TableRow> filled = new ArrayList<>();
        int rows = 0;
        long cells = 0;
        while (rows < PREVIEW_ROWS && cells < LONGEST_PREVIEW) {
            TableRow next = read();
            if (next == null) {
                break;
            }
            if (next.cells() > MOST_COLUMNS) {
                throw new BadInputException(
                        name + ":" + next.line + ": over " + MOST_COLUMNS + " columns; give each sample its own line");
            }
            ahead.add(next);
            cells += next.cells();
            if (!next.isBlankFrom(0)) {
                filled.add(next);
                rows += next.isComment() ? 0 : 1;
            }
        }
        if (rows == 0) {
            throw new BadInputException(name + ": the file is empty");
        }
        return filled;
    }

    private @Nullable TableRow read() {
        try {
            if (source.hasNext()) {
                lastRead = source.next();
                return lastRead;
            }
        } catch (UncheckedIOException e) {
            throw Terminal.failure(name, e.getCause() == null ? new IOException(e) : e.getCause());
        } catch (CsvParseException e) {
            throw unreadable(name, e);
        }
        if (lastRead != null && lastRead.endsInsideQuotes()) {
            throw new BadInputException(name + ":" + lastRead.line + ": a quote is left open; close or remove it");
        }
        return null;
    }

    private static BadInputException unreadable(String name, CsvParseException e) {
        return new BadInputException(name + ": not a table, or a quote is left open: " + e.getMessage(), e);
    }

    private static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }
}
