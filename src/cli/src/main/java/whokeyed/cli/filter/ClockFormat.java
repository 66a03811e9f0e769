package whokeyed.cli.filter;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of day as loggers write them. The two differ only on a date such as 05/03/2024. */
enum ClockFormat {
    DAY_FIRST,
    MONTH_FIRST;

    private static final int DAY_S = 86_400;
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern FORM = Pattern.compile(
            "(?:(?<a>\\d{1,4})(?<mark>[-/. ])(?<b>\\d\\d?|[a-z]{3})\\k<mark>(?<c>\\d{1,4})(?:$|[t_]|,? +))?"
                    + "(?:(?<h>\\d{1,3}):(?<m>[0-5]\\d)(?::(?<s>[0-6]\\d))?(?:[.,:](?<fraction>\\d{1,12}))?"
                    + " ?(?<half>[ap]m)? ?(?:z|utc|gmt)?(?<zone>[-+]\\d\\d(?::?\\d\\d)?)?)?");

    /**
     * Seconds since 1970, in UTC unless a zone is given; with no date, since the first midnight. NaN for other text.
     *
     * @param beforeS the time of the row before, by which a clock with no date is carried past midnight; or NaN
     */
    double seconds(String cell, double beforeS) {
        Matcher parts = FORM.matcher(cell.toLowerCase(Locale.ROOT).replace('\u202F', ' '));
        if (cell.isEmpty() || !parts.matches()) {
            return Double.NaN;
        }
        try {
            double timeS = parts.group("h") == null ? 0 : timeOfDay(parts);
            if (parts.group("a") != null) {
                return (double) (date(parts).toEpochDay() * DAY_S) + timeS;
            }
            double turnS = isStopwatch(parts) ? 3600 : DAY_S;
            return beforeS > timeS ? timeS + turnS * Math.rint((beforeS - timeS) / turnS) : timeS;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Spreadsheets show minutes and seconds as 12:34.5. */
    private static boolean isStopwatch(Matcher parts) {
        return parts.group("s") == null && parts.group("fraction") != null;
    }

    private static double timeOfDay(Matcher parts) {
        int hours = Integer.parseInt(parts.group("h"));
        if (parts.group("half") != null) {
            hours = hours % 12 + (parts.group("half").equals("pm") ? 12 : 0);
        }
        int whole = 60 * hours + Integer.parseInt(parts.group("m"));
        if (!isStopwatch(parts)) {
            whole = 60 * whole + (parts.group("s") == null ? 0 : Integer.parseInt(parts.group("s")));
        }
        if (parts.group("zone") != null) {
            whole -= ZoneOffset.of(parts.group("zone")).getTotalSeconds();
        }
        String fraction = parts.group("fraction") == null ? "0" : parts.group("fraction");
        double scale = Math.pow(10, fraction.length());
        return (whole * scale + (double) Long.parseLong(fraction)) / scale;
    }

    private LocalDate date(Matcher parts) {
        int a = Integer.parseInt(parts.group("a"));
        int c = Integer.parseInt(parts.group("c"));
        boolean named = Character.isLetter(parts.group("b").charAt(0));
        int b = named ? MONTHS.indexOf(parts.group("b")) + 1 : Integer.parseInt(parts.group("b"));
        if (parts.group("a").length() == 4) {
            return LocalDate.of(a, b, c);
        }
        int year = c < 100 ? 2000 + c : c;
        return this == DAY_FIRST || named || parts.group("mark").equals(".")
                ? LocalDate.of(year, b, a)
                : LocalDate.of(year, a, b);
    }
}
