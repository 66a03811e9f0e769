package whokeyed.cli.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an instrument wrote above and beside its samples.
 *
 * @param settings each value as written, with any unit after it, by its name in the form of {@link Table#key}
 * @param skippedRows how many rows above the header or the data hold a number, and so might have been samples
 */
public record Preamble(Map<String, String> settings, long skippedRows) {
    private static final int JUDGED_ROWS = 100;

    static Preamble of(List<TableRow> rows, TableHeader header) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(JUDGED_ROWS, rows.size()); i++) {
            TableRow row = rows.get(i);
            if (row.line == header.firstLine() && row.line < header.lastLine()) {
                addUnderNames(row, rows.get(i + 1), settings);
            } else if (row.isText(0)) {
                addBesideName(row, row.line < header.firstLine(), settings);
            }
        }
        long skipped = rows.stream()
                .filter(row -> row.line < header.firstLine() && !row.isComment())
                .filter(row -> row.isNumber(0) || row.isNumber(row.filled() - 1))
                .count();
        return new Preamble(settings, skipped);
    }

    private static void addUnderNames(TableRow names, TableRow values, Map<String, String> settings) {
        for (int cell = 0; cell < names.cells(); cell++) {
            if (values.isNumber(cell)) {
                settings.putIfAbsent(TableHeader.key(names.text(cell)), values.text(cell));
            }
        }
    }

    /** Above the data, a line may be "name: value", and be split anywhere by the table's separator. */
    private static void addBesideName(TableRow row, boolean above, Map<String, String> settings) {
        String[] parts = String.join(" ", row.texts().toList()).split("[:=]", 2);
        if (above && parts.length == 2) {
            settings.putIfAbsent(TableHeader.key(parts[0]), parts[1].strip());
        } else {
            String unit = row.isText(2) ? " " + row.text(2) : "";
            settings.putIfAbsent(TableHeader.key(row.text(0)), row.text(1) + unit);
        }
    }
}
