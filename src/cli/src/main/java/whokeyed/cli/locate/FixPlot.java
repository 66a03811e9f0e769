package whokeyed.cli.locate;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import whokeyed.analysis.locate.Observation;
import whokeyed.analysis.locate.Solution;
import whokeyed.cli.plot.PlotFile;
import whokeyed.reference.tracking.PlaneVector;

/** A plan of the observers, some of their bearings, and the fix in its ellipse. */
final class FixPlot {
    private static final int MOST_LINES = 24;
    private static final int MOST_OBSERVERS = 200;

    /** The width of the shared chart's plotting area over its height, so that a metre is as long each way. */
    private static final double ASPECT = 3.1;

    private static final PlaneVector BREAK = new PlaneVector(Double.NaN, Double.NaN);

    private FixPlot() {}

    static XYChart draw(LocateResult result) {
        List<Observation> all = result.of().observations;
        Solution.Fix fix = result.solution() instanceof Solution.Fix found ? found : null;
        PlaneVector centre = fix == null ? null : new PlaneVector(fix.state()[0], fix.state()[1]);
        List<PlaneVector> shown = new ArrayList<>();
        for (Observation at : some(all, MOST_LINES)) {
            double length = centre == null
                    ? 1000
                            + 3
                                    * where(all.get(0))
                                            .minus(where(all.get(all.size() - 1)))
                                            .length()
                    : 1.15 * centre.minus(where(at)).length();
            shown.addAll(List.of(where(at), where(at).plus(PlaneVector.polar(length, at.bearingDeg())), BREAK));
        }
        XYChart chart = PlotFile.chart(
                (result.of().frequencyHz == null ? "" : result.of().prefix())
                        + (fix == null ? "No fix: the bearings give no range" : "Fix and 95% region"),
                "East, m",
                "North, m");
        line(chart, "bearings", shown, PlotFile.GREY);
        points(
                chart,
                "observer",
                some(all, MOST_OBSERVERS).stream().map(FixPlot::where).toList(),
                PlotFile.BLUE);
        if (fix != null && centre != null) {
            List<PlaneVector> ring = Ellipse.of(fix.covariance()).ring(centre);
            line(chart, "95% region", ring, PlotFile.ORANGE).setLineWidth(2);
            points(chart, "fix", List.of(centre), PlotFile.ORANGE);
            shown.addAll(ring);
        }
        DoubleSummaryStatistics east = shown.stream()
                .mapToDouble(PlaneVector::east)
                .filter(Double::isFinite)
                .summaryStatistics();
        DoubleSummaryStatistics north = shown.stream()
                .mapToDouble(PlaneVector::north)
                .filter(Double::isFinite)
                .summaryStatistics();
        double half = 0.55 * Math.max(north.getMax() - north.getMin(), (east.getMax() - east.getMin()) / ASPECT);
        double x = (east.getMin() + east.getMax()) / 2;
        double y = (north.getMin() + north.getMax()) / 2;
        chart.getStyler()
                .setXAxisMin(x - ASPECT * half)
                .setXAxisMax(x + ASPECT * half)
                .setYAxisMin(y - half)
                .setYAxisMax(y + half)
                .setMarkerSize(5);
        return chart;
    }

    private static List<Observation> some(List<Observation> all, int most) {
        List<Observation> some = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0; i -= 1 + (all.size() - 1) / most) {
            some.add(all.get(i));
        }
        return some;
    }

    private static PlaneVector where(Observation observation) {
        return new PlaneVector(observation.east(), observation.north());
    }

    private static XYSeries line(XYChart chart, String name, List<PlaneVector> points, Color colour) {
        double[] x = points.stream()
                .mapToDouble(point -> Double.isNaN(point.east()) ? points.get(0).east() : point.east())
                .toArray();
        return PlotFile.line(
                chart, name, x, points.stream().mapToDouble(PlaneVector::north).toArray(), colour);
    }

    private static void points(XYChart chart, String name, List<PlaneVector> points, Color colour) {
        line(chart, name, points, colour)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.CIRCLE)
                .setMarkerColor(colour);
    }
}
