package whokeyed.reference.learning;

import java.util.List;

/** One unknown term of an innovation's variance, learned by Fisher scoring on its logarithm. */
public final class ReferenceVarianceComponent {
    private static final double LARGEST_SIGMAS_SQUARED = 16;
    private static final Range MOVE = new Range(-0.5, 0.5);

    /** An innovation that is the right one with a probability, and has the term as a share of its variance. */
    public record Innovation(double probability, double share, double sigmasSquared) {}

    private final Range sigmas;
    private final double memory;
    private double information = 1;
    private double sigma;

    /** Starts at a sigma. It remembers so many innovations, if it is the whole of their variance. */
    public ReferenceVarianceComponent(double sigma, Range sigmas, double memory) {
        this.sigma = sigma;
        this.sigmas = sigmas;
        this.memory = memory;
    }

    public double variance() {
        return sigma * sigma;
    }

    public void update(List<Innovation> innovations) {
        double score = 0;
        for (Innovation one : innovations) {
            score += one.probability() * one.share() * (Math.min(LARGEST_SIGMAS_SQUARED, one.sigmasSquared()) - 1) / 2;
            information += one.probability() * one.share() * one.share() / 2;
        }
        information = Math.min(information, memory / 2);
        sigma = sigmas.clamp(Math.sqrt(variance() * Math.exp(MOVE.clamp(score / information))));
    }
}
