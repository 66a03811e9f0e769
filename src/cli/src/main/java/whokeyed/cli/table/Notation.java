package whokeyed.cli.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a column writes its numbers. Most forms can be read in one way only, but 1,234 and 1.234 need the column's word.
 *
 * @param mark the decimal mark
 * @param grouped whether the other mark is known to part thousands
 */
record Notation(char mark, boolean grouped) {
    /** What {@link #number} gives for text. No cell can hold it, as infinity is not taken for a number. */
    static final double TEXT = Double.POSITIVE_INFINITY;

    /** What it gives when a mark may be decimal or may part thousands. */
    static final double AMBIGUOUS = Double.NEGATIVE_INFINITY;

    /** Reads every form, for telling numbers from text before the columns are known. */
    static final Notation ANY = new Notation('.', true);

    private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");
    private static final int LONGEST_NUMBER = 400;
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT = form("\\.", ",");
    private static final Pattern COMMA = form(",", "\\.");

    /** How many cells show each thing. */
    record Evidence(int points, int commas, int groups, int wholes, int doubtfulPoints) {
        static Evidence of(List<String> cells) {
            int points = 0;
            int commas = 0;
            int groups = 0;
            int wholes = 0;
            int doubtfulPoints = 0;
            for (String cell : cells) {
                if (cell.length() > LONGEST_NUMBER) {
                    continue;
                }
                String text = plain(cell);
                boolean point = POINT.matcher(text).matches();
                boolean comma = COMMA.matcher(text).matches();
                if (point != comma) {
                    points += point ? 1 : 0;
                    commas += comma ? 1 : 0;
                    groups += text.contains(point ? "," : ".") ? 1 : 0;
                } else if (point) {
                    wholes += WHOLE.matcher(text).matches() ? 1 : 0;
                    doubtfulPoints += text.contains(".") ? 1 : 0;
                }
            }
            return new Evidence(points, commas, groups, wholes, doubtfulPoints);
        }

        boolean decides() {
            return points + commas > 0;
        }
    }

    /** Goes by the column's own cells, then by its neighbours', then by what semicolons usually go with. */
    static Notation of(Evidence own, List<Evidence> all, boolean semicolons) {
        if (own.decides()) {
            return new Notation(own.commas() > own.points() ? ',' : '.', own.groups() > 0);
        }
        boolean points = all.stream().anyMatch(column -> column.points() > 0);
        boolean commas = all.stream().anyMatch(column -> column.commas() > 0);
        if (points != commas) {
            return new Notation(commas ? ',' : '.', own.wholes() > 0);
        }
        return new Notation(semicolons && (own.doubtfulPoints() == 0 || own.wholes() > 2) ? ',' : '.', false);
    }

    /** A cell's number, NaN when it is missing, {@link #TEXT} or {@link #AMBIGUOUS}. */
    double number(char[] chars, int from, int to) {
        while (from < to && chars[from] <= ' ') {
            from++;
        }
        while (from < to && chars[to - 1] <= ' ') {
            to--;
        }
        if (from == to) {
            return Double.NaN;
        }
        for (int i = from; i < to; i++) {
            char c = chars[i];
            if ((c < '0' || c > '9') && c != mark && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return to - from > LONGEST_NUMBER ? TEXT : unusual(plain(new String(chars, from, to - from)));
            }
        }
        if (mark == '.') {
            return parse(chars, from, to - from);
        }
        char[] pointed = new char[to - from];
        for (int i = from; i < to; i++) {
            pointed[i - from] = chars[i] == ',' ? '.' : chars[i];
        }
        return parse(pointed, 0, pointed.length);
    }

    private double unusual(String text) {
        if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        boolean point = POINT.matcher(text).matches();
        boolean comma = COMMA.matcher(text).matches();
        if (!point && !comma) {
            return TEXT;
        }
        if (!grouped && text.indexOf(mark) < 0 && EITHER.matcher(text).matches()) {
            return AMBIGUOUS;
        }
        char decimal = point == comma ? mark : point ? '.' : ',';
        StringBuilder digits = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == decimal || ".,' ".indexOf(c) < 0) {
                digits.append(c == decimal ? '.' : c);
            }
        }
        return parse(digits.toString().toCharArray(), 0, digits.length());
    }

    private static double parse(char[] chars, int from, int length) {
        try {
            double number = NumberInput.parseDouble(chars, from, length, true);
            return Double.isFinite(number) ? number : TEXT;
        } catch (NumberFormatException e) {
            return TEXT;
        }
    }

    /** Without what typesetting adds: wide digits, no-break spaces, a true minus, and quotes after a space. */
    static String plain(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('’', '\'')
                .trim();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1).trim() : text;
    }

    private static Pattern form(String mark, String group) {
        return Pattern.compile("[-+]?(?=" + mark + "?\\d)(\\d*|[1-9]\\d{0,2}([" + group + "' ]\\d{3})+)(" + mark
                + "\\d*)?([eE][-+]?\\d+)?");
    }
}
