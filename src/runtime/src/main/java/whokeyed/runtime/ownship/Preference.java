package whokeyed.runtime.ownship;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.health.Source;

/**
 * Chooses one of several sources of the same thing, which would otherwise fight. The chosen one gives way to a better
 * grade at once, and to any other when it has failed or been silent for five seconds.
 */
final class Preference {
    private static final long HOLD_US = 5_000_000;

    private @Nullable Source chosen;
    private boolean chosenIsBest;
    private long heldUntilUs = -1;

    /** Whether a reading is to be used. */
    boolean accepts(Source source, boolean best, long nowUs) {
        boolean outranks = best == chosenIsBest ? source == chosen : best && (source == chosen || !source.hasFailed());
        boolean relieves = chosen != null && chosen.hasFailed() && !source.hasFailed();
        if (!outranks && !relieves && !isVacant(nowUs)) {
            return false;
        }
        chosen = source;
        chosenIsBest = best;
        heldUntilUs = nowUs + HOLD_US;
        return true;
    }

    boolean hasChosen(Source source) {
        return source == chosen;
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
