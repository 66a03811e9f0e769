package whokeyed.runtime.health;

import whokeyed.runtime.output.HealthEvent;
import whokeyed.runtime.output.Reporter;
import whokeyed.runtime.output.SensorKind;

/** One device, as a sensor of one kind: a slot of the {@link SourceTable}, with its faults. */
public final class Source {
    static final long NEVER = Long.MIN_VALUE / 2;

    /** From 1, in the order in which the sources of this kind were first heard. */
    public final int number;

    final HealthEvent state;
    final Rhythm rhythm = new Rhythm();
    final Stillness stillness = new Stillness();
    final Witnesses witnesses;
    private final Reporter reporter;

    int port;
    long key;

    /** When it last sent anything, and when it last sent a reading. */
    long heardUs = NEVER;

    long readUs = NEVER;

    /** Its silence is looked into once both of these times have passed. */
    long dueUs = Long.MAX_VALUE;

    long excusedUntilUs = NEVER;

    /** Its own clock less the pipeline's, and when that was last seen. */
    long clockOffsetUs;

    long clockSeenUs = NEVER;

    /** How often in a row another sensor has contradicted it. */
    int contradictions;

    /** By how many Q32 degrees another sensor contradicts it now, which may not yet be enough for a fault. */
    long discrepancy;

    /** Of the calls on its channels that others heard: how many there were, how many it heard, and how many it has now missed. */
    long calls;

    long callsHeard;
    int callsMissed;

    /** By fault, how many of its level channels have it. */
    private final int[] channelsAtFault = new int[SourceFault.values().length];

    private int faults;
    private long recoveredUs = NEVER;

    Source(SensorKind kind, int number, Reporter reporter) {
        this.number = number;
        this.reporter = reporter;
        state = new HealthEvent(kind);
        witnesses = new Witnesses(kind);
    }

    /** Whether its readings cannot be relied on. A wrong clock does not count, as readings are timed on arrival. */
    public boolean hasFailed() {
        return hasFailedBesides(0);
    }

    /** Whether that has been so at any moment after a time. */
    public boolean hasFailedSince(long timeUs) {
        return hasFailed() || recoveredUs > timeUs;
    }

    public boolean isFrozen() {
        return has(SourceFault.FROZEN);
    }

    /** Whether it has failed in any way but these. */
    boolean hasFailedBesides(int faultBits) {
        return (faults & ~faultBits & ~SourceFault.WRONG_CLOCK.bit()) != 0;
    }

    /** One of its channels has gained or lost a fault. The source has it while any channel does. */
    void setOnChannel(SourceFault fault, boolean present, long timeUs) {
        channelsAtFault[fault.ordinal()] += present ? 1 : -1;
        set(fault, channelsAtFault[fault.ordinal()] > 0, timeUs);
    }

    public long discrepancy() {
        return discrepancy;
    }

    /** The time of its last reading that can be believed. */
    public long soundUs() {
        return has(SourceFault.FROZEN) ? stillness.sinceUs() : readUs;
    }

    boolean has(SourceFault fault) {
        return (faults & fault.bit()) != 0;
    }

    /** A further fault of a source that has already failed is no news. */
    void raise(SourceFault fault, long timeUs) {
        boolean news = !has(fault) && !hasFailed();
        faults |= fault.bit();
        if (news) {
            tell(false, fault.begins, timeUs);
        }
    }

    void clear(SourceFault fault, long timeUs) {
        if (!has(fault)) {
            return;
        }
        faults &= ~fault.bit();
        if (fault != SourceFault.WRONG_CLOCK) {
            recoveredUs = timeUs;
        }
        if (faults == 0) {
            tell(true, fault.ends, timeUs);
        } else if (fault != SourceFault.WRONG_CLOCK && !hasFailed()) {
            tell(false, SourceFault.WRONG_CLOCK.begins, timeUs);
        }
    }

    void set(SourceFault fault, boolean present, long timeUs) {
        if (present) {
            raise(fault, timeUs);
        } else {
            clear(fault, timeUs);
        }
    }

    private void tell(boolean ok, String reason, long timeUs) {
        state.ok = ok;
        state.reason = reason;
        reporter.health(timeUs, state);
    }
}
