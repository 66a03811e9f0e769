package whokeyed.analysis.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whokeyed.reference.telegraph.TelegraphModel;

/**
 * Models to climb from. A split at the middle misses a rare level, so the extremes are tried too; and levels buried in
 * noise show only in averages, so all is tried again on ever longer means of the record.
 */
final class Starts {
    private static final int TRIAL_LENGTH = 1 << 14;
    private static final int TRIAL_ROUNDS = 3;
    private static final int COARSENING = 6;
    private static final int FEWEST_MEANS = 40;

    private Starts() {}

    static List<TelegraphModel> of(double[] samples, Spread spread) {
        List<TelegraphModel> starts = new ArrayList<>(trials(samples, spread));
        double[] means = Excerpt.means(samples, COARSENING);
        double noise = Math.max(noise(Excerpt.of(samples, TRIAL_LENGTH)), spread.width() / 1000);
        for (double span = COARSENING; means.length >= FEWEST_MEANS; span *= COARSENING) {
            for (TelegraphModel coarse : trials(means, new Spread(spread.centre(), spread.width(), 0))) {
                starts.add(new TelegraphModel(
                        coarse.low(), coarse.high(), noise, noise, coarse.rise() / span, coarse.fall() / span));
            }
            means = Excerpt.means(means, COARSENING);
        }
        return starts;
    }

    private static List<TelegraphModel> trials(double[] samples, Spread spread) {
        double[] excerpt = Excerpt.of(samples, TRIAL_LENGTH);
        double[] sorted = Spread.sorted(excerpt);
        int last = sorted.length - 1;
        int few = Math.min(2, last);
        double median = sorted[last / 2];
        double sigma = Math.max(noise(excerpt), (sorted[last - last / 4] - sorted[last / 4]) / 4);
        double[][] levels = {
            {sorted[last / 10], sorted[last - last / 10], 0.05, 0.05},
            {median, sorted[last - last / 50], 0.005, 0.1},
            {sorted[last / 50], median, 0.1, 0.005},
            {median, sorted[last - few], 0.001, 0.1},
            {sorted[few], median, 0.1, 0.001}
        };
        ExpectationMaximisation em = new ExpectationMaximisation(excerpt, spread);
        return Arrays.stream(levels)
                .map(guess -> {
                    // Too narrow a start would take most samples for outliers, and never widen.
                    double wide = Math.max(sigma, (guess[1] - guess[0]) / 5);
                    return em.bounded(guess[0], guess[1], wide, wide, guess[2], guess[3]);
                })
                .map(start -> em.from(start, true, TRIAL_ROUNDS).model)
                .toList();
    }

    /** Sigma from the steps between neighbours, few of which are edges. */
    private static double noise(double[] samples) {
        double[] steps = new double[samples.length - 1];
        Arrays.setAll(steps, i -> Math.abs(samples[i + 1] - samples[i]));
        double[] sorted = Spread.sorted(steps);
        // The median of |N(0, 2)| is 0.954.
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2] / 0.954;
    }
}
