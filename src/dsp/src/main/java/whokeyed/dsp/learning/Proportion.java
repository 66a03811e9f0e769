package whokeyed.dsp.learning;

import whokeyed.dsp.math.Q32;

/**
 * How often something happens: the mean of a beta posterior with a fading memory, in Q32.
 *
 * <pre>
 * n ← min(n + w, memory)        p ← p + (x − p) w / n
 * </pre>
 *
 * An observation x is a probability, and has a weight w of at most 1.
 */
public final class Proportion implements StateCursor.Persistent {
    private final long memory;
    private final long least;
    private final long most;
    private long count;
    private long value;

    /** Starts at a prior that is worth {@code strength} observations, and stays from {@code least} to {@code most}. */
    public Proportion(double prior, double strength, double memory, double least, double most) {
        this.memory = Q32.of(memory);
        this.least = Q32.of(least);
        this.most = Q32.of(most);
        count = Q32.of(strength);
        value = Q32.of(prior);
    }

    public long value() {
        return value;
    }

    public void observe(long probability, long weight) {
        count = Math.min(memory, count + weight);
        value = Q32.clamp(value + Q32.part(probability - value, Q32.share(weight, count)), least, most);
    }

    @Override
    public void walk(StateCursor cursor) {
        count = cursor.word(count, 0, memory);
        value = cursor.word(value, least, most);
    }
}
