package whokeyed.cli.locate;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import whokeyed.analysis.locate.Observation;
import whokeyed.analysis.locate.Solution;
import whokeyed.cli.plot.PlotFile;
import whokeyed.reference.tracking.PlaneVector;

/** A plan of the observers, some of their bearings, and each fix in its ellipse. */
final class FixPlot {
    private static final int MOST_LINES = 24;
    private static final int MOST_OBSERVERS = 200;

    /** The width of the shared chart's plotting area over its height, so that a metre is as long each way. */
    private static final double ASPECT = 3.1;

    private static final PlaneVector BREAK = new PlaneVector(Double.NaN, Double.NaN);

    /** More names than this would hide the fixes. */
    private static final int MOST_LABELS = 50;

    private final List<PlaneVector> lines = new ArrayList<>();
    private final List<PlaneVector> observers = new ArrayList<>();
    private final List<PlaneVector> rings = new ArrayList<>();
    private final List<PlaneVector> fixes = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    /** The first case's, into which the others' metres are moved. */
    private final @Nullable Chart plane;

    private FixPlot(@Nullable Chart plane) {
        this.plane = plane;
    }

    static XYChart draw(List<LocateResult> results) {
        FixPlot plot = new FixPlot(results.get(0).of().chart);
        results.forEach(plot::add);
        int found = plot.fixes.size();
        String title = results.size() > 1
                ? "Fixes and 95% regions: " + found + " of " + results.size()
                : results.get(0).of().prefix()
                        + (found == 0 ? "No fix: the bearings give no range" : "Fix and 95% region");
        XYChart chart = PlotFile.chart(title, "East, m", "North, m");
        line(chart, "bearings", plot.lines, PlotFile.GREY);
        points(chart, "observer", plot.observers, PlotFile.BLUE);
        if (found > 0) {
            line(chart, "95% region", plot.rings, PlotFile.ORANGE).setLineWidth(2);
            points(chart, "fix", plot.fixes, PlotFile.ORANGE);
        }
        double halfHeight = frame(
                chart, Stream.concat(plot.lines.stream(), plot.rings.stream()).toList());
        for (int i = 0; results.size() > 1 && found <= MOST_LABELS && i < found; i++) {
            PlaneVector at = plot.fixes.get(i);
            if (!plot.names.get(i).isBlank()) {
                chart.addAnnotation(
                        new AnnotationText(plot.names.get(i), at.east(), at.north() + 0.06 * halfHeight, false));
            }
        }
        return chart;
    }

    private void add(LocateResult result) {
        Case of = result.of();
        List<Observation> all = of.observations;
        PlaneVector centre = null;
        if (result.solution() instanceof Solution.Fix fix) {
            centre = new PlaneVector(fix.state()[0], fix.state()[1]);
            fixes.add(moved(of, centre));
            names.add(of.prefix().replaceFirst(": $", ""));
            Ellipse.of(fix.covariance()).ring(centre).forEach(corner -> rings.add(moved(of, corner)));
            rings.add(BREAK);
        }
        double baseline =
                where(all.get(0)).minus(where(all.get(all.size() - 1))).length();
        for (Observation at : some(all, MOST_LINES)) {
            double length = centre == null
                    ? 1000 + 3 * baseline
                    : 1.15 * centre.minus(where(at)).length();
            PlaneVector end = where(at).plus(PlaneVector.polar(length, at.bearingDeg()));
            lines.addAll(List.of(moved(of, where(at)), moved(of, end), BREAK));
        }
        some(all, MOST_OBSERVERS).forEach(at -> observers.add(moved(of, where(at))));
    }

    private PlaneVector moved(Case of, PlaneVector point) {
        Chart own = of.chart;
        return plane == null || own == null || own.equals(plane)
                ? point
                : plane.origin().offsetTo(own.place(point.east(), point.north()));
    }

    /** Fits the axes to some points, and returns half their height in metres. */
    private static double frame(XYChart chart, List<PlaneVector> shown) {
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
        return half;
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
