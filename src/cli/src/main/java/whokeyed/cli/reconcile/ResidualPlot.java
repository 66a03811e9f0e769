package whokeyed.cli.reconcile;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Finding;
import whokeyed.analysis.reconcile.Residual;
import whokeyed.cli.plot.PlotFile;

/** Each sensor's residual through the record, as a share of its precision, so that all fit on one axis. */
final class ResidualPlot {
    private static final double FLOOR = 1e-5;
    private static final List<Color> COLOURS = List.of(PlotFile.BLUE, new Color(0x009E73), new Color(0xCC79A7));

    private ResidualPlot() {}

    static XYChart chart(List<ReconciledLink> outcomes) {
        XYChart chart =
                PlotFile.chart("Residuals before and after reconciling", "time (s)", "RMS residual / precision");
        chart.getStyler().setYAxisLogarithmic(true);
        int drawn = 0;
        for (ReconciledLink outcome : outcomes) {
            for (int i = 0; i < outcome.observed().size(); i++) {
                Agreement.Observer observer = outcome.agreement().observers().get(i);
                String name = outcome.observed().get(i).label();
                Color colour = COLOURS.get(drawn++);
                Color pale = new Color(
                        (colour.getRed() + 510) / 3, (colour.getGreen() + 510) / 3, (colour.getBlue() + 510) / 3);
                steps(chart, name + " before", observer, Residual::before, pale);
                steps(chart, name + " after", observer, Residual::after, colour);
            }
        }
        bars(chart, outcomes, Finding.Kind.GAP, "gap", Color.BLACK);
        bars(chart, outcomes, Finding.Kind.DISAGREEMENT, "disagreement", PlotFile.ORANGE);
        return chart;
    }

    private static void steps(
            XYChart chart, String name, Agreement.Observer observer, Function<Residual, Double> which, Color colour) {
        List<double[]> points = new ArrayList<>();
        double reached = Double.POSITIVE_INFINITY;
        for (Residual residual : observer.residuals()) {
            if (residual.start() > reached) {
                points.add(new double[] {reached, Double.NaN});
            }
            double y = Math.max(FLOOR, which.apply(residual) / observer.precision());
            points.add(new double[] {residual.start(), y});
            points.add(new double[] {residual.end(), y});
            reached = residual.end();
        }
        line(chart, name, points, colour);
    }

    private static void bars(
            XYChart chart, List<ReconciledLink> outcomes, Finding.Kind kind, String name, Color colour) {
        List<double[]> points = outcomes.stream()
                .flatMap(outcome -> outcome.agreement().findings().stream())
                .filter(finding -> finding.kind() == kind)
                .flatMap(f -> Stream.of(
                        new double[] {f.start(), 1}, new double[] {f.end(), 1}, new double[] {f.end(), Double.NaN}))
                .toList();
        if (!points.isEmpty()) {
            line(chart, name, points, colour).setLineWidth(6);
        }
    }

    private static XYSeries line(XYChart chart, String name, List<double[]> points, Color colour) {
        return PlotFile.line(
                chart,
                name,
                points.stream().mapToDouble(p -> p[0]).toArray(),
                points.stream().mapToDouble(p -> p[1]).toArray(),
                colour);
    }
}
