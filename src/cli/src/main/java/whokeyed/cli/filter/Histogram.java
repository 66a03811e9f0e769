package whokeyed.cli.filter;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.knowm.xchart.XYChart;
import whokeyed.analysis.fitting.NoiseKind;
import whokeyed.cli.plot.PlotFile;

/** The picture of a fit: the samples against what each level predicts, on a logarithmic axis to show a rare one. */
final class Histogram implements DoubleConsumer {
    private static final int BINS = 120;
    private static final double SIGMAS = 6;

    private final Model model;
    private final double from;
    private final double width;
    private final double[] counts = new double[BINS];
    private long total;
    private double largest;

    Histogram(Model model) {
        this.model = model;
        double margin = Math.max(
                SIGMAS
                        * Math.max(model.sigmaLow(), model.sigmaHigh())
                        / model.noise().widening(),
                (model.high() - model.low()) / 4);
        from = model.low() - margin;
        width = (model.high() + margin - from) / BINS;
    }

    @Override
    public void accept(double sample) {
        largest = sample > largest ? sample : largest;
        double bin = (sample - from) / width;
        if (bin >= 0 && bin < BINS) {
            counts[(int) bin]++;
            total++;
        }
    }

    XYChart chart(String title, String valueName) {
        double[] x = new double[2 * BINS];
        double[] y = new double[2 * BINS];
        Arrays.setAll(x, i -> from + width * ((i + 1) >> 1));
        Arrays.setAll(y, i -> Math.max(0.5, counts[i / 2]));
        XYChart chart = PlotFile.chart(title, valueName, "samples");
        chart.getStyler().setYAxisLogarithmic(true);
        PlotFile.line(chart, "samples", x, y, PlotFile.GREY).setLineWidth(2);
        double[] centres = new double[BINS];
        Arrays.setAll(centres, i -> from + width * (i + 0.5));
        double shareHigh = model.riseRate() / (model.riseRate() + model.fallRate());
        PlotFile.line(
                chart, "low level", centres, expected(model.low(), model.sigmaLow(), 1 - shareHigh), PlotFile.BLUE);
        PlotFile.line(
                chart, "high level", centres, expected(model.high(), model.sigmaHigh(), shareHigh), PlotFile.ORANGE);
        return chart;
    }

    private double[] expected(double level, double sigma, double share) {
        if (model.noise() instanceof NoiseKind.Counts) {
            return expectedCounts(level, share);
        }
        NormalDistribution noise =
                new NormalDistribution(level, sigma / model.noise().widening());
        double[] expected = new double[BINS];
        Arrays.setAll(
                expected,
                i -> Math.max(0.5, total * share * noise.probability(from + width * i, from + width * (i + 1))));
        return expected;
    }

    private double[] expectedCounts(double mean, double share) {
        IntegerDistribution law = largest > 1 ? new PoissonDistribution(mean) : new BinomialDistribution(1, mean);
        double[] expected = new double[BINS];
        for (int count = 0; count < from + width * BINS; count++) {
            if (count >= from) {
                expected[Math.min(BINS - 1, (int) ((count - from) / width))] += total * share * law.probability(count);
            }
        }
        Arrays.setAll(expected, i -> Math.max(0.5, expected[i]));
        return expected;
    }
}
