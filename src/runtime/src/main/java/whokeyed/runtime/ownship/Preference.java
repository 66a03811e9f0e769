package whokeyed.runtime.ownship;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.health.Source;

/**
 * Chooses one of several sources of the same thing, which would otherwise fight. The chosen one gives way to a better
 * grade at once, and to any other when it has failed or been silent for five seconds.
 */
final class Preference {
    /** The grades, from the worst: what a transponder passes on, a second best, and the best. */
    static final int RELAYED = 0;

    private static final int LESSER = 1;
    private static final int BEST = 2;

    private static final long HOLD_US = 5_000_000;

    private @Nullable Source chosen;
    private int chosenGrade = LESSER;
    private long heldUntilUs = -1;

    /** Whether a reading is to be used. */
    boolean accepts(Source source, boolean best, long nowUs) {
        return accepts(source, best ? BEST : LESSER, nowUs);
    }

    boolean accepts(Source source, int grade, long nowUs) {
        boolean outranks = grade == chosenGrade
                ? source == chosen
                : grade > chosenGrade && (source == chosen || !source.hasFailed());
        boolean relieves = chosen != null && chosen.hasFailed() && !source.hasFailed();
        if (!outranks && !relieves && !isVacant(nowUs)) {
            return false;
        }
        chosen = source;
        chosenGrade = grade;
        heldUntilUs = nowUs + HOLD_US;
        return true;
    }

    boolean hasChosen(Source source) {
        return source == chosen;
    }

    boolean isRelayed() {
        return chosenGrade == RELAYED;
    }

    boolean isVacant(long nowUs) {
        return nowUs > heldUntilUs;
    }

    /** Whether the source that was last used has failed at some moment after a time. */
    boolean hasFailedSince(long timeUs) {
        return chosen != null && chosen.hasFailedSince(timeUs);
    }

    /** By how many Q32 degrees that source is contradicted. */
    long discrepancy() {
        return chosen == null ? 0 : chosen.discrepancy();
    }

    /** How old that source's last believable reading is. */
    long ageUs(long nowUs) {
        return chosen == null ? 0 : Math.max(0, nowUs - chosen.soundUs());
    }
}
