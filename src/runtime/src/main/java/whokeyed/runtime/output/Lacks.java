package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.runtime.decode.Name;

/** Tells the user of each {@link Lack} once, and again if it turns out that a sensor for it is there. */
public final class Lacks {
    private static final Lack[] ALL = Lack.values();

    private final Reporter reporter;

    /** By lack. */
    private final boolean[] told = new boolean[ALL.length];

    private final Name[] unread = new Name[ALL.length];
    private final String[] excuses = new String[ALL.length];

    Lacks(Reporter reporter) {
        this.reporter = reporter;
        Arrays.setAll(unread, lack -> new Name());
        Arrays.fill(excuses, "");
    }

    /** Looks at a sentence that was passed over. */
    public void ignored(byte[] line, int from, int to) {
        for (Lack lack : ALL) {
            int length =
                    line[from] == '$' && unread[lack.ordinal()].length() == 0 ? lack.suppliedBy(line, from + 1, to) : 0;
            if (length > 0) {
                unread[lack.ordinal()].read(line, from, from + 1 + length);
                told[lack.ordinal()] &= !excuses[lack.ordinal()].isEmpty();
            }
        }
    }

    /** A sensor for it is there and is read, but for this reason has not supplied it. */
    public void excuse(Lack lack, String reason) {
        told[lack.ordinal()] &= !excuses[lack.ordinal()].isEmpty();
        excuses[lack.ordinal()] = reason;
    }

    /** It is needed now. */
    public void tell(Lack lack) {
        int index = lack.ordinal();
        if (told[index]) {
            return;
        }
        told[index] = true;
        Text text = reporter.beginMessage().add(lack.problem).add(": ");
        if (!excuses[index].isEmpty()) {
            text.add(excuses[index]);
        } else if (unread[index].length() > 0) {
            text.add(unread[index])
                    .add(" is heard, but is not read; ")
                    .add(lack.adviceIfUnread)
                    .add(lack.otherwise);
        } else {
            text.add(lack.advice).add(lack.otherwise);
        }
        reporter.sendMessage();
    }
}
