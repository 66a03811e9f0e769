package whokeyed.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/**
 * A CSV file, read a row at a time in bounded memory. The first line is a header if it has text where the second has a
 * number. Columns count from 0 in code, and from 1 for the user.
 */
public final class Table implements AutoCloseable {
    private static final int PREVIEW_ROWS = 1000;
    private static final int LONGEST_QUOTE = 40;

    private final String name;
    private final InputStream in;
    private final Iterator<Row> source;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private final int columns;
    private final List<String> header;
    private Row row = Row.blank(0, 0);

    /** Rows of empty cells count only once a further row follows. With one column, they are blank lines. */
    private long blanks;

    private @Nullable Row afterBlanks;

    /** Opens a file, or standard input for {@code -}. */
    public static Table open(Terminal terminal, String file) {
        try {
            return new Table(file.equals("-") ? "standard input" : file, terminal.open(file));
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, e);
        }
    }

    private Table(String name, InputStream in) {
        this.name = name;
        this.in = in;
        source = Dialect.reader(in).iterator();
        Row first = read(false);
        if (first == null) {
            throw new BadInputException(name + ": the file is empty");
        }
        columns = first.cells();
        ahead.add(first);
        readAhead(PREVIEW_ROWS);
        boolean named = IntStream.range(0, columns).anyMatch(column -> isName(first, column));
        header = named ? IntStream.range(0, columns).mapToObj(first::text).toList() : List.of();
        if (named) {
            ahead.remove();
        }
        if (ahead.isEmpty()) {
            throw new BadInputException(name + ": there are no rows under the header");
        }
    }

    /** What to call the file in a message. */
    public String name() {
        return name;
    }

    public int columns() {
        return columns;
    }

    /** The columns' names; empty when there is no header. */
    public List<String> header() {
        return header;
    }

    /** Finds a column by its name in any case, or by its number from 1. */
    public int column(String nameOrNumber) {
        String wanted = nameOrNumber.strip();
        if (wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) >= 1 && Integer.parseInt(wanted) <= columns) {
            return Integer.parseInt(wanted) - 1;
        }
        if (header.contains(wanted)) {
            return header.indexOf(wanted);
        }
        String names = header.isEmpty() ? " (there is no header)" : ", or one of " + String.join(", ", header);
        return IntStream.range(0, header.size())
                .filter(column -> header.get(column).equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        name + ": no column " + quote(wanted) + "; give a number from 1 to " + columns + names));
    }

    /** The first numbers of a column, with NaN for any other cell. For use before the first {@link #next}. */
    public double[] preview(int column) {
        return ahead.stream()
                .mapToDouble(early -> column < early.cells() ? early.number(column) : Double.NaN)
                .map(number -> Double.isFinite(number) ? number : Double.NaN)
                .toArray();
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        Row next = ahead.isEmpty() ? read(true) : ahead.remove();
        if (next == null) {
            return false;
        }
        row = next;
        if (row.cells() > columns && !row.isBlankFrom(columns)) {
            throw mistake(row.cells() + " cells, but the first line has " + columns
                    + "; separate cells by commas, and write decimals with a point");
        }
        return true;
    }

    /** A number in this row, or NaN when the cell is empty. */
    public double number(int column) {
        if (column >= row.cells()) {
            throw mistake("the row ends before column " + (column + 1) + "; leave a missing value as an empty cell");
        }
        double number = row.number(column);
        if (number == Dialect.TEXT) {
            throw mistake(quote(row.text(column)) + " in column " + (column + 1)
                    + " is not a number; write numbers as -1.5 or 2e-3, between commas, or leave the cell empty");
        }
        return number;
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

    /** Text above a column of more text may be just a label, unless the line holds no number at all. */
    private boolean isName(Row first, int column) {
        return first.number(column) == Dialect.TEXT
                && (IntStream.range(0, columns).noneMatch(other -> Double.isFinite(first.number(other)))
                        || ahead.stream()
                                .skip(1)
                                .limit(1)
                                .anyMatch(second -> column < second.cells() && Double.isFinite(second.number(column))));
    }

    private void readAhead(int rows) {
        while (ahead.size() < rows) {
            Row next = read(true);
            if (next == null) {
                return;
            }
            ahead.add(next);
        }
    }

    private @Nullable Row read(boolean started) {
        try {
            while (afterBlanks == null && source.hasNext()) {
                Row next = source.next();
                if (!next.isBlankFrom(0)) {
                    afterBlanks = Dialect.isComment(next) ? null : next;
                } else if (started && (columns == 1 || next.cells() > 1)) {
                    blanks++;
                }
            }
        } catch (UncheckedIOException e) {
            throw failure(name, e);
        } catch (CsvParseException e) {
            throw new BadInputException(name + ": not CSV, or a quote is left open: " + e.getMessage(), e);
        }
        Row next = afterBlanks;
        if (next != null && blanks > 0) {
            return Row.blank(next.line - blanks--, columns);
        }
        afterBlanks = null;
        return next;
    }

    private static BadInputException failure(String file, UncheckedIOException e) {
        return Terminal.failure(file, e.getCause() == null ? new IOException(e) : e.getCause());
    }

    private static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }
}
