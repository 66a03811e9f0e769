package whokeyed.hil.sweep;

import java.util.List;
import java.util.stream.IntStream;
import whokeyed.hil.observation.Attribution;

/** How often some answers were right, and how well their stated probabilities foretold that. */
public record Scorecard(List<Claim> claims) {
    private static final double SURE = Attribution.SURE;

    /** Finer at the top, where most answers lie and a small error matters most. */
    private static final double[] EDGES = {0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, SURE, 0.99, 1};

    public int calls() {
        return claims.size();
    }

    public int right() {
        return (int) claims.stream().filter(Claim::right).count();
    }

    /** NaN with no calls. */
    public double shareRight() {
        return (double) right() / calls();
    }

    /** NaN with no calls. */
    public double meanProbability() {
        return claims.stream().mapToDouble(Claim::probability).average().orElse(Double.NaN);
    }

    /** Of the answers that were stated at 0.95 or more. */
    public Scorecard sure() {
        return new Scorecard(
                claims.stream().filter(claim -> claim.probability() >= SURE).toList());
    }

    public int wrong() {
        return calls() - right();
    }

    /** Every bin, the empty ones too. */
    public List<ReliabilityBin> bins() {
        return IntStream.range(1, EDGES.length)
                .mapToObj(i -> ReliabilityBin.of(EDGES[i - 1], EDGES[i], claims))
                .toList();
    }

    public int binsBeyondChance() {
        return (int) bins().stream().filter(bin -> !bin.isWithinChance()).count();
    }
}
