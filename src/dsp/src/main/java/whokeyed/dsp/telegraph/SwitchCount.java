package whokeyed.dsp.telegraph;

import whokeyed.dsp.math.LogOdds;
import whokeyed.dsp.math.Q32;

/**
 * Learns the switching probabilities as switches over time spent.
 *
 * <p>In noise a switch becomes plain only some samples later. So the expected count is carried forward for each present
 * level (the forward-only smoothing of on-line expectation-maximisation), and the filter's later certainty picks it up.
 */
final class SwitchCount {
    /** Until switches say otherwise, a level is taken to last this many samples. Too quick a guess would chatter. */
    private static final long FIRST_DWELL = 2048 * Q32.ONE;

    private static final long FIRST_MEMORY = 16 * Q32.ONE;
    private static final long LONGEST_MEMORY = 512 * Q32.ONE;
    private static final long LONGEST_TIME = Q32.ONE << 26;

    private final Q32 q;
    private long givenLow;
    private long extraGivenHigh;
    private long timeLow;
    private long timeHigh;
    private long forgotten;
    private long memory;

    SwitchCount(Q32 q) {
        this.q = q;
    }

    void start(long samplesLow, long samplesHigh) {
        givenLow = 0;
        extraGivenHigh = 0;
        forgotten = 0;
        memory = FIRST_MEMORY;
        timeLow = Math.min(samplesLow, 1 << 24) * Q32.ONE;
        timeHigh = Math.min(samplesHigh, 1 << 24) * Q32.ONE;
    }

    /** Counts one step of the filter, from its log-odds before to its probability after. */
    void add(Switching switching, long logOddsBefore, long probability) {
        long rose = LogOdds.probability(switching.logRise - switching.logStayHigh - logOddsBefore);
        long fell = LogOdds.probability(switching.logFall - switching.logStayLow + logOddsBefore);
        long intoLow = Q32.part(Q32.ONE + extraGivenHigh, fell);
        extraGivenHigh += Q32.part(Q32.ONE - extraGivenHigh, rose) - intoLow;
        givenLow += intoLow;
        timeLow += Q32.ONE - probability;
        timeHigh += probability;
    }

    /** Gives the estimates to the filter, and forgets half of the past when there is enough of it. */
    void apply(Switching switching) {
        if (givenLow > memory || timeLow + timeHigh > LONGEST_TIME) {
            forgotten = Math.min(LONGEST_MEMORY, forgotten + givenLow / 2);
            givenLow /= 2;
            timeLow /= 2;
            timeHigh /= 2;
            memory = Math.min(LONGEST_MEMORY, memory + memory / 8);
        }
        long eachWay = Math.max(0, givenLow) / 2 + Q32.ONE;
        long guess = FIRST_DWELL >> Q32.clamp((givenLow + forgotten) >> 34, 0, 62);
        switching.set(
                q.div(eachWay, Math.max(2 * eachWay, timeLow + guess), Switching.BITS),
                q.div(eachWay, Math.max(2 * eachWay, timeHigh + guess), Switching.BITS));
    }
}
