package whokeyed.runtime.health;

import whokeyed.runtime.output.SensorKind;

/**
 * Finds a source whose date is far from that of the others. Each clock that has been seen in the last minute has a vote,
 * and a GPS receiver's counts half as much again. In a tie the later date wins, since a receiver's week number rolls back.
 */
final class ClockVote {
    private static final long APART_US = 2 * 86_400_000_000L;
    private static final long CURRENT_US = 60_000_000;
    private static final long PERIOD_US = 1_000_000;

    private final Source[] voters = new Source[SensorKind.COUNT * SourceTable.CAPACITY];
    private int size;
    private long nextUs;

    /** Takes the time by a source's own clock. */
    void observe(Source source, long nowUs, long unixUs) {
        if (source.clockSeenUs == Source.NEVER) {
            voters[size++] = source;
            // Others that started with it are heard out first.
            nextUs = nowUs + PERIOD_US;
        }
        source.clockOffsetUs = unixUs - nowUs;
        source.clockSeenUs = nowUs;
        if (nowUs >= nextUs) {
            nextUs = nowUs + PERIOD_US;
            count(source, nowUs);
        }
    }

    private void count(Source latest, long nowUs) {
        long winnerUs = latest.clockOffsetUs;
        int most = votesFor(winnerUs, nowUs);
        for (int index = 0; index < size; index++) {
            long offsetUs = voters[index].clockOffsetUs;
            int votes = agrees(voters[index], winnerUs) ? 0 : votesFor(offsetUs, nowUs);
            if (votes > most || (votes == most && offsetUs > winnerUs)) {
                most = votes;
                winnerUs = offsetUs;
            }
        }
        for (int index = 0; index < size; index++) {
            if (isCurrent(voters[index], nowUs)) {
                voters[index].set(SourceFault.WRONG_CLOCK, !agrees(voters[index], winnerUs), nowUs);
            }
        }
    }

    private int votesFor(long offsetUs, long nowUs) {
        int votes = 0;
        for (int index = 0; index < size; index++) {
            if (isCurrent(voters[index], nowUs) && agrees(voters[index], offsetUs)) {
                votes += voters[index].state.kind == SensorKind.POSITION ? 3 : 2;
            }
        }
        return votes;
    }

    private static boolean isCurrent(Source source, long nowUs) {
        return nowUs - source.clockSeenUs < CURRENT_US;
    }

    private static boolean agrees(Source source, long offsetUs) {
        return Math.abs(source.clockOffsetUs - offsetUs) < APART_US;
    }
}
