package whokeyed.dsp.learning;

import whokeyed.dsp.math.Q32;

/**
 * How often something happens: the mean of a beta posterior with a fading memory, in Q32.
 *
 * <pre>
 * n ← n + w (1 − x (1 − x) / p (1 − p))        p ← p + (x − p) w / n
 * </pre>
 *
 * An observation x is the probability that it happened, and has a weight w of at most 1. It adds to n only what it
 * tells: one for a sure yes or no, and nothing if it leaves p as it was. n stays between the prior's and the memory.
 */
public final class Proportion implements StateCursor.Persistent {
    private final long strength;
    private final long memory;
    private final long least;
    private final long most;
    private long count;
    private long value;

    /** Starts at a prior that is worth {@code strength} observations, and stays from {@code least} to {@code most}. */
    public Proportion(double prior, double strength, double memory, double least, double most) {
        this.strength = Q32.of(strength);
        this.memory = Q32.of(memory);
        this.least = Q32.of(least);
        this.most = Q32.of(most);
        count = this.strength;
        value = Q32.of(prior);
    }

    public long value() {
        return value;
    }

    public void observe(long probability, long weight) {
        long doubt = Q32.part(probability, Q32.ONE - probability);
        long unresolved = (doubt << 28) / Math.max(1, Q32.part(value, Q32.ONE - value) >> 4);
        count = Q32.clamp(count + Q32.part(Q32.ONE - unresolved, weight), strength, memory);
        value = Q32.clamp(value + Q32.part(probability - value, Q32.share(weight, count)), least, most);
    }

    @Override
    public void walk(StateCursor cursor) {
        count = cursor.word(count, strength, memory);
        value = cursor.word(value, least, most);
    }
}
