package whokeyed.dsp.association;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The trails that all open calls draw on. One call can have every target in its gate, and each further call 64. */
final class TrailPool {
    private static final int FOR_EACH_FURTHER_CALL = 64;

    private final Trail[] trails;
    private int free;

    TrailPool(int slots, int calls) {
        trails = new Trail[slots + (calls - 1) * Math.min(slots, FOR_EACH_FURTHER_CALL)];
        Arrays.setAll(trails, index -> new Trail());
        free = trails.length;
    }

    /** A trail, or null when all are in use. */
    @Nullable
    Trail take() {
        return free == 0 ? null : trails[--free];
    }

    void give(Trail trail) {
        trails[free++] = trail;
    }
}
