package whokeyed.cli.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands above a table's data: perhaps a title and details, then perhaps names, and units under them.
 *
 * @param names of the columns, with their units; empty when there is no header
 * @param firstLine of the names, or else of the data
 * @param lastLine the data starts after this line
 */
record TableHeader(List<String> names, long firstLine, long lastLine, int columns) {
    private static final int JUDGED_ROWS = 50;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)\\(.*\\)|\\[.*]|-|%|°.?|[kmμunp]?(s|v|a|w|m|g|hz)"
                    + "|(milli|micro|nano)seconds?|min(utes?)?|h(ours?)?|sequence|secs?|seconds?|volts?|met(re|er)s?|db\\w?|counts?|(deg|degrees?|°|rad|m)(/s(ec)?)?");
    private static final Pattern NO_NAME = Pattern.compile("(?is)[-+.]?(\\d.*|inf|infinity)|#[A-Z/0]+[!?]|[-=_ ]+");
    private static final Pattern FIGURE = Pattern.compile("\\d[.,]\\d|^(?i:about|approx|ca\\b|[<>~≈])");
    private static final Pattern FAMILIAR = Pattern.compile("(?i)t|id|value|time.*|\\w+_\\w+");

    /** Judges a file's first rows, blank ones left out, of which at least one is not a comment. */
    static TableHeader of(List<TableRow> all) {
        List<TableRow> rows = all.stream().filter(row -> !row.isComment()).toList();
        List<TableRow> body = rows.subList(Math.max(rows.size() / 2, rows.size() - JUDGED_ROWS), rows.size());
        int width = body.stream().mapToInt(TableRow::filled).sorted().toArray()[body.size() / 2];
        int[] numeric = numeric(body, width);
        List<TableRow> above = numeric.length == 0
                ? rows.subList(0, 1)
                : rows.stream().takeWhile(row -> !isData(row, numeric, width)).toList();
        int widest = rows.stream()
                .skip(above.size())
                .mapToInt(TableRow::filled)
                .max()
                .orElse(width);
        int at = -1;
        long most = 1;
        for (int i = 0; i < above.size(); i++) {
            TableRow row = above.get(i);
            long count = IntStream.range(0, width)
                    .filter(cell ->
                            row.isText(cell) && !NO_NAME.matcher(row.text(cell)).matches())
                    .count();
            boolean follows = at >= 0 && at == i - 1;
            if (count >= most
                    && !(at >= 0 && isLegend(row, above.get(at), width))
                    && !(follows && (isUnits(row, above.get(at), width) || isSpoiltSample(row, above.get(at))))) {
                at = i;
                most = count;
            }
        }
        if (at >= 0 && hasRowNames(above.get(at), body, width)) {
            TableRow header = above.get(at);
            return new TableHeader(
                    Stream.concat(Stream.of(""), header.texts()).toList(), header.line, header.line, width);
        }
        if (at >= 0 && (width == 1 || above.get(at).filled() > 1)) {
            return named(rows, at, width, widest);
        }
        TableRow first = rows.get(Math.min(at + 1, rows.size() - 1));
        int columns = Math.max(width, Math.min(first.cells(), widest));
        return new TableHeader(inComment(all, first, columns), first.line, first.line - 1, columns);
    }

    /** The columns of numbers. Empty ones are left out, since an oscilloscope puts its settings at the top of those. */
    private static int[] numeric(List<TableRow> body, int width) {
        int[] textless = IntStream.range(0, width)
                .filter(column ->
                        2 * body.stream().filter(row -> row.isText(column)).count() < body.size())
                .toArray();
        int[] used = IntStream.of(textless)
                .filter(column ->
                        2 * body.stream().filter(row -> row.isNumber(column)).count() > body.size())
                .toArray();
        return used.length > 1 ? used : textless;
    }

    /** R names each row and not that column. Quotes, or a decimal point, tell this from a stray decimal comma. */
    private static boolean hasRowNames(TableRow header, List<TableRow> body, int width) {
        boolean quoted = header.startsQuoted && body.stream().allMatch(row -> row.startsQuoted);
        boolean numbered = header.cells() > 1
                && body.stream().allMatch(row -> row.text(0).equals(Long.toString(row.line - header.line)))
                && body.stream().flatMap(TableRow::texts).anyMatch(text -> text.contains("."));
        return header.cells() == width - 1 && (quoted || numbered);
    }

    /** A name as it is compared: {@code Time (ms)} and {@code time_ms} are the same. */
    static String key(String name) {
        return Notation.plain(name)
                .toLowerCase(Locale.ROOT)
                .replace("°", " deg")
                .replace("μs", "us")
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }

    private static TableHeader named(List<TableRow> rows, int at, int width, int widest) {
        TableRow header = rows.get(at);
        TableRow under = rows.get(Math.min(at + 1, rows.size() - 1));
        boolean units = under.line > header.line && isUnits(under, header, width);
        boolean rule = under.texts().allMatch(text -> text.matches("([-=_]{2,})?"));
        int columns = Math.min(header.cells(), Math.max(header.filled(), widest));
        List<String> names = IntStream.range(0, columns)
                .mapToObj(cell -> withUnit(header.text(cell), units && !under.isNumber(cell) ? under.text(cell) : ""))
                .toList();
        long lastLine = rows.stream()
                .skip(at + 1L)
                .takeWhile(row -> isLegend(row, header, width))
                .mapToLong(row -> row.line)
                .reduce(units || rule ? under.line : header.line, Math::max);
        return new TableHeader(names, header.line, lastLine, columns);
    }

    /** Under their names, data loggers write a row or two of words: any units, and how each value was taken. */
    private static boolean isLegend(TableRow row, TableRow header, int width) {
        return width > 2
                && header.filled() == width
                && row.cells() == width
                && row.line <= header.line + 2
                && header.text(0).matches("(?i)time_?stamp|date_?time")
                && row.texts().noneMatch(FAMILIAR.asMatchPredicate())
                && !row.text(0).matches(".*\\d.*")
                && IntStream.range(0, width).noneMatch(row::isNumber)
                && IntStream.range(0, width).anyMatch(row::isText);
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static List<String> inComment(List<TableRow> all, TableRow first, int columns) {
        int at = all.indexOf(first);
        if (at == 0 || !all.get(at - 1).startsWith('#')) {
            return List.of();
        }
        TableRow comment = all.get(at - 1);
        List<String> names = Stream.concat(
                        Stream.of(comment.text(0).substring(1).strip()),
                        comment.texts().skip(1))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.size() == columns && names.stream().anyMatch(FAMILIAR.asMatchPredicate()) ? names : List.of();
    }

    private static boolean isData(TableRow row, int[] numeric, int width) {
        return IntStream.of(numeric).noneMatch(row::isText)
                && (row.cells() >= width || row.isNumber(0))
                && (width == 1 || IntStream.of(numeric).anyMatch(row::isNumber));
    }

    /** In a single column, "about 5" under a name is a sample to refuse, not a name under a title. */
    private static boolean isSpoiltSample(TableRow row, TableRow header) {
        return row.filled() == 1
                && row.line == header.line + 1
                && !FAMILIAR.matcher(row.text(0)).matches()
                && (FAMILIAR.matcher(header.text(0)).matches()
                        || FIGURE.matcher(row.text(0)).find());
    }

    /** Beyond the data's width, the row may hold the values of settings. */
    private static boolean isUnits(TableRow row, TableRow header, int width) {
        List<String> cells = row.texts()
                .limit(width)
                .filter(text -> !text.isEmpty())
                .map(Notation::plain)
                .toList();
        return row.line == header.line + 1
                && row.filled() <= header.filled()
                && IntStream.range(0, width).noneMatch(row::isNumber)
                && !cells.equals(List.of("-"))
                && cells.stream().noneMatch(FAMILIAR.asMatchPredicate())
                && 2 * cells.stream().filter(UNIT.asMatchPredicate()).count() >= cells.size();
    }

    private static String withUnit(String name, String unit) {
        String key = key(unit);
        return key.isEmpty() || key(name).endsWith("_" + key)
                ? name
                : name + " (" + unit.replaceAll("^[(\\[]|[)\\]]$", "") + ")";
    }
}
