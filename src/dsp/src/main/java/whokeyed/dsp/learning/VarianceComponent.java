package whokeyed.dsp.learning;

import whokeyed.dsp.math.Elementary;
import whokeyed.dsp.math.Q32;

/**
 * One unknown term of an innovation's variance, learned by recursive maximum likelihood, in Q32.
 *
 * <p>If the term is the share c of the variance of an innovation that is z sigmas large, and that innovation is the
 * right one with probability β, then Fisher scoring on the term's logarithm is
 *
 * <pre>
 * g = Σ β c (z² − 1) / 2        I ← min(I + Σ β c² / 2, memory)        ln v ← ln v + g / I
 * </pre>
 *
 * An innovation counts as four sigmas at most, and one update moves ln v by ½ at most.
 *
 * <p>I starts at 1. An innovation adds ½ to it at most, so its limit is half the number that are remembered.
 */
public final class VarianceComponent implements StateCursor.Persistent {
    private static final long PRIOR_INFORMATION = Q32.ONE;
    private static final long LARGEST_SQUARE = 16 * Q32.ONE;
    private static final long LARGEST_MOVE = Q32.ONE / 2;

    private final Q32 q;
    private final long memory;
    private final long least;
    private final long most;
    private long information = PRIOR_INFORMATION;
    private long variance;
    private long score;
    private long news;

    /**
     * Starts at a sigma, and stays from {@code least} to {@code most}.
     *
     * @param memory how many innovations it remembers, if it is the whole of their variance
     */
    public VarianceComponent(Q32 q, double sigma, double least, double most, double memory) {
        this.q = q;
        this.memory = Q32.of(memory / 2);
        this.least = Q32.of(least * least);
        this.most = Q32.of(most * most);
        variance = Q32.of(sigma * sigma);
    }

    public long variance() {
        return variance;
    }

    /** Whether it has seen enough to fill its memory. */
    public boolean isMature() {
        return information == memory;
    }

    /** Notes one innovation towards the next {@link #update()}: β, c and z². */
    public void observe(long probability, long share, long sigmasSquared) {
        long weight = Q32.part(probability, share) / 2;
        score += Q32.part(Math.min(sigmasSquared, LARGEST_SQUARE) - Q32.ONE, weight);
        news += Q32.part(weight, share);
    }

    public void update() {
        information = Math.min(memory, information + news);
        long move = Q32.clamp(q.div(score, information), -LARGEST_MOVE, LARGEST_MOVE);
        variance = Q32.clamp(q.mul(variance, Elementary.exp(move)), least, most);
        score = 0;
        news = 0;
    }

    @Override
    public void walk(StateCursor cursor) {
        information = cursor.word(information, PRIOR_INFORMATION, memory);
        variance = cursor.word(variance, least, most);
    }
}
