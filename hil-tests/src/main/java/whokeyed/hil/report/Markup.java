package whokeyed.hil.report;

import java.util.Arrays;
import java.util.Locale;

/** Fills XML and HTML templates so that text stays text. */
final class Markup {
    private Markup() {}

    /** As {@link String#format}, with every argument that is not a number escaped. */
    @SuppressWarnings("AnnotateFormatMethod") // The arguments change on the way.
    static String fill(String template, Object... values) {
        return String.format(
                Locale.ROOT,
                template,
                Arrays.stream(values)
                        .map(value -> value instanceof Number ? value : escape(value.toString()))
                        .toArray());
    }

    private static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ") // XML cannot hold these in any form.
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
