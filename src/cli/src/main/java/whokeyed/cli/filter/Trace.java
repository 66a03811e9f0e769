package whokeyed.cli.filter;

import java.util.Arrays;
import org.knowm.xchart.XYChart;
import whokeyed.cli.plot.PlotFile;

/**
 * The picture of a record of any length, in bounded memory. Like an oscilloscope's peak detector it keeps the extremes
 * of each stretch, so that a short pulse stays visible.
 */
final class Trace {
    private static final int POINTS = 1 << 12;

    private final Model model;

    /** Each stretch is a pair of points: its least value, then its greatest. */
    private final double[] times = new double[POINTS];

    private final double[] samples = new double[POINTS];
    private final double[] estimates = new double[POINTS];
    private long stretch = 1;
    private long count;

    Trace(Model model) {
        this.model = model;
    }

    void add(double time, double sample, double pSmooth) {
        if (count == stretch * POINTS / 2) {
            halve();
        }
        int at = 2 * (int) (count / stretch);
        double estimate = model.low() + (model.high() - model.low()) * pSmooth;
        if (count++ % stretch == 0) {
            Arrays.fill(times, at, at + 2, time);
            Arrays.fill(samples, at, at + 2, sample);
            Arrays.fill(estimates, at, at + 2, estimate);
        }
        widen(samples, at, sample);
        widen(estimates, at, estimate);
    }

    XYChart chart(String title, String valueName) {
        int points = 2 * (int) ((count + stretch - 1) / stretch);
        double[] x = Arrays.copyOf(times, points);
        XYChart chart = PlotFile.chart(title, "time (s)", valueName);
        String name = model.humHz() > 0 ? "samples, less the hum" : "samples";
        PlotFile.line(chart, name, x, Arrays.copyOf(samples, points), PlotFile.GREY);
        PlotFile.line(chart, "smoothed level", x, Arrays.copyOf(estimates, points), PlotFile.BLUE);
        return chart;
    }

    private void halve() {
        stretch *= 2;
        for (int at = 0; at < POINTS / 2; at += 2) {
            Arrays.fill(times, at, at + 2, times[2 * at]);
            for (double[] series : new double[][] {samples, estimates}) {
                System.arraycopy(series, 2 * at, series, at, 2);
                widen(series, at, series[2 * at + 2]);
                widen(series, at, series[2 * at + 3]);
            }
        }
    }

    private static void widen(double[] series, int at, double value) {
        if (value < series[at] || Double.isNaN(series[at])) {
            series[at] = value;
        }
        if (value > series[at + 1] || Double.isNaN(series[at + 1])) {
            series[at + 1] = value;
        }
    }
}
