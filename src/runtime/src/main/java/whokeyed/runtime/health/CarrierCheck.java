package whokeyed.runtime.health;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.output.SensorKind;

/** Sets the level stream that times one radio channel's calls, and the finders that listen there, against each other. */
public final class CarrierCheck {
    private static final int CALLS_WITHOUT_BEARINGS = 3;

    /** A finder may hold its last bearing between calls, and one vessel may make several calls in a row. */
    private static final int CALLS_ON_ONE_BEARING = 6;

    /** A finder is out of range of some callers. It is deaf once it has missed a run in which it would have heard so many. */
    private static final int CALLS_DUE = 12;

    private static final long SHORTEST_TELLING_CALL_US = 1_000_000;
    private static final long LONGEST_PAUSE_IN_A_RUN_US = 2_000_000;
    private static final int OF_ONE_CHANNEL =
            SourceFault.FROZEN.bit() | SourceFault.NO_CARRIER.bit() | SourceFault.ENDLESS_CARRIER.bit();

    private final SourceTable finders;
    private final Stillness stillness = new Stillness();
    private @Nullable Source levels;
    private int faults;

    /** A bit for each finder that has been heard on this channel. */
    private int listeners;

    public CarrierCheck(HealthMonitor health) {
        finders = health.sources(SensorKind.BEARINGS);
    }

    /** Whether the level stream has failed in any way. */
    public boolean hasFailed() {
        return isStuck() || (levels != null && levels.hasFailedBesides(OF_ONE_CHANNEL));
    }

    public boolean isFrozen() {
        return (faults & SourceFault.FROZEN.bit()) != 0;
    }

    /** Whether its samples still come, but say nothing of the carrier. */
    public boolean isStuck() {
        return faults != 0;
    }

    /** Whether one of this channel's finders has failed. */
    public boolean lacksAFinder() {
        for (int slot = 0; slot < finders.size(); slot++) {
            if (listens(slot) && finders.at(slot).hasFailed()) {
                return true;
            }
        }
        return false;
    }

    /** The carrier has stayed on, or off, through one call after another. */
    public void stuck(boolean on, long timeUs) {
        set(on ? SourceFault.ENDLESS_CARRIER : SourceFault.NO_CARRIER, true, timeUs);
    }

    /** The carrier has switched. */
    public void edge(long timeUs) {
        set(SourceFault.NO_CARRIER, false, timeUs);
        set(SourceFault.ENDLESS_CARRIER, false, timeUs);
    }

    /** A finder has a bearing on this channel. */
    public void heardBy(Source finder) {
        listeners |= 1 << (finder.number - 1);
    }

    /** The level stream no longer times this channel. Returns whether it ever has. */
    public boolean detach(long nowUs) {
        boolean had = levels != null;
        set(SourceFault.FROZEN, false, nowUs);
        edge(nowUs);
        levels = null;
        return had;
    }

    /** The channel has been given to another frequency. */
    public void forgetFinders() {
        listeners = 0;
    }

    /** A call has ended. Without a carrier, only the other finders can show that one should have heard it. */
    public void call(long startUs, long endUs, boolean onCarrier) {
        boolean heard = false;
        for (int slot = 0; slot < finders.size(); slot++) {
            heard |= listens(slot) && finders.at(slot).heardUs >= startUs;
        }
        for (int slot = 0; slot < finders.size() && endUs - startUs >= SHORTEST_TELLING_CALL_US; slot++) {
            Source finder = finders.at(slot);
            if (listens(slot) && heard) {
                tally(finder, finder.heardUs >= startUs, endUs);
            }
            if (!listens(slot) || !onCarrier) {
                continue;
            }
            if (!heard && ++finder.contradictions >= CALLS_WITHOUT_BEARINGS) {
                finder.raise(SourceFault.NO_BEARINGS, endUs);
            } else if (finder.heardUs >= startUs
                    && finder.stillness.sinceUs() < startUs
                    && ++finder.contradictions >= CALLS_ON_ONE_BEARING) {
                finder.raise(SourceFault.FROZEN, endUs);
            }
        }
    }

    /** Takes a frame of the channel's level stream. */
    public void samples(Source source, long nowUs, long[] samples, int count) {
        if (source != levels) {
            detach(nowUs);
            levels = source;
        }
        boolean changed = false;
        for (int i = 0; i < count; i++) {
            changed |= stillness.changes(nowUs, samples[i], isFrozen());
        }
        if (changed || stillness.hasLostItsNoise(nowUs)) {
            set(SourceFault.FROZEN, !changed, nowUs);
        }
    }

    static void bearing(Source finder, long nowUs, long pauseUs, long degrees) {
        if (pauseUs > LONGEST_PAUSE_IN_A_RUN_US) {
            finder.stillness.restart();
        }
        if (finder.stillness.changes(nowUs, degrees, false)) {
            finder.contradictions = 0;
            finder.clear(SourceFault.FROZEN, nowUs);
        }
        finder.clear(SourceFault.NO_BEARINGS, nowUs);
        finder.clear(SourceFault.DEAF, nowUs);
    }

    private static void tally(Source finder, boolean heard, long endUs) {
        finder.callsMissed++;
        if (heard) {
            finder.calls += finder.callsMissed;
            finder.callsHeard++;
            finder.callsMissed = 0;
        } else if (finder.callsMissed * (finder.callsHeard + 1) >= CALLS_DUE * (finder.calls + 2)) {
            finder.raise(SourceFault.DEAF, endUs);
        }
    }

    private boolean listens(int slot) {
        return (listeners & 1 << slot) != 0;
    }

    private void set(SourceFault fault, boolean present, long timeUs) {
        if (levels != null && present != ((faults & fault.bit()) != 0)) {
            faults ^= fault.bit();
            levels.setOnChannel(fault, present, timeUs);
        }
    }
}
