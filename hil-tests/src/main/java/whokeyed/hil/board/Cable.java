package whokeyed.hil.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whokeyed.hil.scenario.ScenarioException;

/** One of the bench's own serial ports. */
record Cable(String path, int baud) {
    private static final Pattern NAME = Pattern.compile("([^@\\p{Cntrl}]+)(?:@([1-9]\\d{2,6}))?");

    static Cable parse(String name, String text, int fallbackBaud) {
        Matcher parts = NAME.matcher(text);
        if (!parts.matches()) {
            throw new ScenarioException("the port for " + name + " is " + text + ", but must be PATH or PATH@BAUD");
        }
        return new Cable(parts.group(1), parts.group(2) == null ? fallbackBaud : Integer.parseInt(parts.group(2)));
    }

    /** The device behind any links, or the path itself while that is absent. */
    Path device() {
        try {
            return Path.of(path).toRealPath();
        } catch (IOException e) {
            return Path.of(path);
        }
    }

    boolean isPty() {
        return device().startsWith("/dev/pts");
    }

    /** The time of a byte at 8N1. */
    double byteS() {
        return isPty() ? 0 : 10.0 / baud;
    }
}
