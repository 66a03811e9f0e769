package whokeyed.cli.predict;

import static whokeyed.cli.predict.Figures.brief;

import java.awt.Color;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.lines.SeriesLines;
import whokeyed.analysis.association.Rule;
import whokeyed.analysis.association.Sensors;
import whokeyed.cli.plot.PlotFile;

/** The error curves, over a range that takes in the case and the error rate that were asked about. */
record AssociationPlot(Sensors sensors, @Nullable Double rate) {
    /** Near the end of the range of a double. */
    static final double LEAST_ERROR = 1e-300;

    private static final int POINTS = 120;

    XYChart againstSeparation(int count, @Nullable Double separation) {
        double reach = sensors.separationFor(Rule.NS, count, depth()).orElse(Sensors.MOST_SEPARATION);
        double end = Math.min(Sensors.MOST_SEPARATION, Math.max(reach, separation == null ? 0 : 1.1 * separation));
        double[] x = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> end * ((double) i / POINTS))
                .toArray();
        XYChart chart = chart("count " + count, "separation, degrees");
        double floor = draw(chart, x, (rule, at) -> sensors.error(rule, at, count));
        if (separation != null) {
            guide(chart, brief(separation) + " degrees", new double[] {separation, separation}, floor, 0);
        }
        return chart;
    }

    XYChart againstCount(double separation) {
        int end = Math.max(10, sensors.countFor(Rule.NS, separation, depth()).orElse(Sensors.MOST_COUNT));
        double[] x = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> Math.rint(Math.pow(end, (double) i / POINTS)))
                .distinct()
                .toArray();
        XYChart chart = chart(brief(separation) + " degrees apart", "bearings");
        chart.getStyler().setXAxisLogarithmic(true);
        draw(chart, x, (rule, at) -> sensors.error(rule, separation, at.intValue()));
        return chart;
    }

    /** The error that the worst rule is followed down to. */
    private double depth() {
        return rate == null ? 1e-4 : Math.min(1e-4, rate / 10);
    }

    private XYChart chart(String given, String across) {
        String title = "Two still targets: " + given + ", DF sigma " + brief(sensors.dfSigma()) + ", radar sigma "
                + brief(sensors.radarSigma());
        return PlotFile.chart(title, across, "log10 of the probability of the wrong name");
    }

    /** Draws the curves, and returns the foot of the axis. It goes no further below the worst curve than that falls. */
    private double draw(XYChart chart, double[] x, ToDoubleBiFunction<Rule, Double> error) {
        double[] both = logs(x, Rule.RS, error);
        double[] neither = logs(x, Rule.NS, error);
        double floor = Math.floor(Math.max(least(both), 2 * least(neither)));
        if (rate != null) {
            floor = Math.min(floor, Math.floor(Math.log10(rate)));
            double level = Math.log10(rate);
            guide(chart, "error rate " + brief(rate), new double[] {x[0], x[x.length - 1]}, level, level);
        }
        PlotFile.line(chart, "RDS and RS: radar smoothed", x, both, PlotFile.BLUE)
                .setLineWidth(2.5f);
        PlotFile.line(chart, "DS: only DF smoothed", x, logs(x, Rule.DS, error), PlotFile.ORANGE)
                .setLineStyle(SeriesLines.SOLID);
        PlotFile.line(chart, "NS: neither", x, neither, Color.BLACK).setLineStyle(SeriesLines.SOLID);
        chart.getStyler().setYAxisMin(floor).setYAxisMax(0.0);
        return floor;
    }

    private static void guide(XYChart chart, String name, double[] x, double from, double to) {
        PlotFile.line(chart, name, x, new double[] {from, to}, PlotFile.GREY).setLineStyle(SeriesLines.DASH_DASH);
    }

    /** An error too small for a double ends its curve. */
    private static double[] logs(double[] x, Rule rule, ToDoubleBiFunction<Rule, Double> error) {
        return Arrays.stream(x)
                .map(at -> error.applyAsDouble(rule, at))
                .map(value -> value > 0 ? Math.log10(value) : Double.NaN)
                .toArray();
    }

    private static double least(double[] logs) {
        return Arrays.stream(logs).filter(Double::isFinite).min().orElse(Math.log10(LEAST_ERROR));
    }
}
