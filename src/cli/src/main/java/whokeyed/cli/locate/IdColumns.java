package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.table.Table;

/** The columns that say which rows belong to one fix. A row's cells in them are its labels. */
final class IdColumns {
    private static final int MOST = 12;

    /** Names of a caller, or of one set of bearings of it. */
    private static final Pattern USED =
            Pattern.compile("(id|gid|uid|animal|indiv|individual|ind|bird|bat|fish|subject|tag|collar"
                    + "|transmitter|tx|beacon|target|caller|emitter|landmark|mmsi|freq|frequency|group|fix|triangulation|set)"
                    + "(id|no|nr|num|number|name|code|[mk]?hz)?|(obs|loc|location)id");

    /** These may part the fixes too, but as often do not. */
    private static final Pattern DOUBTFUL = Pattern.compile(
            ".*(id|name|code|date)|day|night|species|band|ring|channel|trial|session|event|run|case|label|source|vessel|nest");

    private static final Pattern OF_OBSERVER =
            Pattern.compile("(station|stn|site|observer|receiver|rx|tower|finder).*|.*(valid|grid)");

    private final Table table;
    private final boolean given;
    private final List<Integer> columns;

    /** Rows share their labels, so that a long table keeps each once. */
    private final Map<List<String>, List<String>> seen = new HashMap<>();

    /** The user may name the columns, or {@code none}. */
    IdColumns(Table table, List<String> by) {
        this.table = table;
        given = !by.isEmpty();
        if (given) {
            columns = by.equals(List.of("none"))
                    ? List.of()
                    : by.stream().map(table::column).toList();
        } else {
            int id = table.find("id").orElse(-1);
            columns = IntStream.concat(
                            IntStream.of(id), IntStream.range(0, table.header().size()))
                    .filter(column -> column >= 0 && (column == id || looksLikeId(column)))
                    .distinct()
                    .limit(MOST)
                    .boxed()
                    .toList();
        }
    }

    /** Of the table's present row. */
    List<String> labels() {
        return seen.computeIfAbsent(columns.stream().map(table::text).toList(), labels -> labels);
    }

    /** Chooses which labels make the id, and tells of that and of any other that would part the rows further. */
    List<Integer> choose(int rows, Consumer<String> notes) {
        List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
        if (given) {
            return all;
        }
        boolean hasId = table.find("id").isPresent();
        List<Integer> chosen = new ArrayList<>();
        for (int label : all) {
            int groups = groups(with(chosen, label));
            // A row number, or a frequency as measured, would leave single bearings.
            boolean parts = groups <= rows / 2 && (chosen.isEmpty() || groups > groups(chosen));
            if (parts
                    && !(hasId && chosen.contains(0))
                    && USED.matcher(key(columns.get(label))).matches()) {
                chosen.add(label);
            }
        }
        if (hasId && (chosen.isEmpty() || groups(chosen) == 1)) {
            chosen = List.of(0);
        } else if (groups(chosen) > 1 && !(hasId && chosen.contains(0))) {
            notes.accept("making a fix for each " + names(chosen, " and ") + "; --by none makes one of all the rows");
        }
        for (int label : all) {
            int groups = groups(with(chosen, label));
            if (groups > groups(chosen)
                    && (groups < rows || USED.matcher(key(columns.get(label))).matches())) {
                notes.accept("warning: the column " + names(List.of(label), "")
                        + " looks like an id, and is not used; if it parts the fixes, give --by "
                        + names(with(chosen, label), ","));
            }
        }
        return chosen;
    }

    static @Nullable String id(List<String> labels, List<Integer> chosen) {
        return chosen.isEmpty() ? null : chosen.stream().map(labels::get).collect(Collectors.joining("/"));
    }

    private int groups(List<Integer> chosen) {
        return (int) seen.keySet().stream()
                .map(labels -> chosen.stream().map(labels::get).toList())
                .distinct()
                .count();
    }

    private String names(List<Integer> chosen, String between) {
        return chosen.stream()
                .map(label -> table.header().get(columns.get(label)).replaceAll("\\p{Cc}", "?"))
                .collect(Collectors.joining(between));
    }

    private boolean looksLikeId(int column) {
        String key = key(column);
        return USED.matcher(key).matches()
                || (DOUBTFUL.matcher(key).matches() && !OF_OBSERVER.matcher(key).matches());
    }

    private String key(int column) {
        return table.key(column).replace("_", "");
    }

    private static List<Integer> with(List<Integer> chosen, int label) {
        List<Integer> more = new ArrayList<>(chosen);
        more.add(label);
        return more;
    }
}
