package whokeyed.runtime.health;

import org.jspecify.annotations.Nullable;

/** Sets the level stream that times the calls, and the finders, against each other. */
public final class CarrierCheck {
    private static final int CALLS_WITHOUT_BEARINGS = 3;

    /** A finder may hold its last bearing between calls, and one vessel may make several calls in a row. */
    private static final int CALLS_ON_ONE_BEARING = 6;

    private static final long SHORTEST_TELLING_CALL_US = 1_000_000;
    private static final long LONGEST_PAUSE_IN_A_RUN_US = 2_000_000;

    private final SourceTable finders;
    private @Nullable Source levels;

    CarrierCheck(SourceTable finders) {
        this.finders = finders;
    }

    /** Whether the level stream has failed in any way. */
    public boolean hasFailed() {
        return levels != null && levels.hasFailed();
    }

    public boolean isFrozen() {
        return levels != null && levels.has(SourceFault.FROZEN);
    }

    /** Whether its samples still come, but say nothing of the carrier. */
    public boolean isStuck() {
        return levels != null
                && (levels.has(SourceFault.FROZEN)
                        || levels.has(SourceFault.NO_CARRIER)
                        || levels.has(SourceFault.ENDLESS_CARRIER));
    }

    /** The carrier has stayed on, or off, through one call after another. */
    public void stuck(boolean on, long timeUs) {
        if (levels != null) {
            levels.raise(on ? SourceFault.ENDLESS_CARRIER : SourceFault.NO_CARRIER, timeUs);
        }
    }

    /** The carrier has switched. */
    public void edge(long timeUs) {
        if (levels != null) {
            levels.clear(SourceFault.NO_CARRIER, timeUs);
            levels.clear(SourceFault.ENDLESS_CARRIER, timeUs);
        }
    }

    /** A call on the carrier has ended. */
    public void call(long startUs, long endUs) {
        for (int slot = 0; slot < finders.size() && endUs - startUs >= SHORTEST_TELLING_CALL_US; slot++) {
            Source finder = finders.at(slot);
            if (finder.heardUs < startUs) {
                if (++finder.contradictions >= CALLS_WITHOUT_BEARINGS) {
                    finder.raise(SourceFault.NO_BEARINGS, endUs);
                }
            } else if (finder.stillness.sinceUs() < startUs && ++finder.contradictions >= CALLS_ON_ONE_BEARING) {
                finder.raise(SourceFault.FROZEN, endUs);
            }
        }
    }

    void bearing(Source finder, long nowUs, long pauseUs, long degrees) {
        if (pauseUs > LONGEST_PAUSE_IN_A_RUN_US) {
            finder.stillness.restart();
        }
        if (finder.stillness.changes(nowUs, degrees, false)) {
            finder.contradictions = 0;
            finder.clear(SourceFault.FROZEN, nowUs);
        }
        finder.clear(SourceFault.NO_BEARINGS, nowUs);
    }

    /** Takes a frame of the carrier's channel. */
    void samples(Source source, long nowUs, long[] samples, int count) {
        levels = source;
        boolean changed = false;
        for (int i = 0; i < count; i++) {
            changed |= source.stillness.changes(nowUs, samples[i], source.has(SourceFault.FROZEN));
        }
        if (changed) {
            source.clear(SourceFault.FROZEN, nowUs);
        } else if (source.stillness.hasLostItsNoise(nowUs)) {
            source.raise(SourceFault.FROZEN, nowUs);
        }
    }
}
