package whokeyed.hil.report;

import static whokeyed.hil.report.Markup.fill;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import whokeyed.hil.verdict.Point;

/**
 * Curves over a logarithmic axis, as inline SVG that takes its colours from the page. A charting library would need
 * the machine's fonts, which a headless bench often lacks.
 */
final class SvgChart {
    private static final int LEFT = 64;
    private static final int RIGHT = 780;
    private static final int TOP = 30;
    private static final int BOTTOM = 230;

    private record Curve(String name, String style, List<Point> points) {}

    private final String title;
    private final List<Curve> curves = new ArrayList<>();

    SvgChart(String title) {
        this.title = title;
    }

    /** Adds a curve in one of the page's styles. Points that a logarithmic axis cannot show are left out. */
    SvgChart add(String name, String style, List<Point> points) {
        curves.add(new Curve(
                name, style, points.stream().filter(point -> point.y() > 0).toList()));
        return this;
    }

    /** Draws from zero to {@code xEnd}, with a label at each multiple of {@code xStep}. */
    String render(double xEnd, double xStep, DoubleFunction<String> xLabel, DoubleFunction<String> yLabel) {
        var decades = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(point -> Math.log10(point.y()))
                .summaryStatistics();
        if (decades.getCount() == 0 || !(xEnd > 0)) {
            return "";
        }
        int low = (int) Math.floor(decades.getMin());
        int high = (int) Math.floor(decades.getMax()) + 1;
        StringBuilder svg = new StringBuilder(
                fill("<svg class=\"chart\" viewBox=\"0 0 800 256\" role=\"img\" aria-label=\"%s\">\n", title));
        for (int decade = low; decade <= high; decade++) {
            svg.append(fill(
                    "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%2$.1f\" dy=\"4\" text-anchor=\"end\">%s</text>\n",
                    LEFT, y(decade, low, high), RIGHT, LEFT - 8, yLabel.apply(Math.pow(10, decade))));
        }
        for (int tick = 0; tick * xStep <= xEnd; tick++) {
            svg.append(fill(
                    "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%1$.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                    x(tick * xStep, xEnd), TOP, BOTTOM, BOTTOM + 18, xLabel.apply(tick * xStep)));
        }
        int keyAt = LEFT;
        for (Curve curve : curves) {
            String points = curve.points().stream()
                    .map(point -> fill("%.1f,%.1f", x(point.x(), xEnd), y(Math.log10(point.y()), low, high)))
                    .collect(Collectors.joining(" "));
            svg.append(fill(
                    "<polyline class=\"%s\" points=\"%s\"/><path class=\"%1$s\" d=\"M%d 12h24\"/><text x=\"%d\" y=\"16\">%s</text>\n",
                    curve.style(), points, keyAt, keyAt + 30, curve.name()));
            keyAt += 440;
        }
        return svg.append("</svg>\n").toString();
    }

    /** A round step that gives five to ten labels. */
    static double stepFor(double span) {
        double power = Math.pow(10, Math.floor(Math.log10(span / 10)));
        double times = span / 10 / power;
        return power * (times > 5 ? 10 : times > 2 ? 5 : 2);
    }

    private static double x(double value, double end) {
        return LEFT + (RIGHT - LEFT) * value / end;
    }

    private static double y(double decade, int low, int high) {
        return BOTTOM - (BOTTOM - TOP) * (decade - low) / (high - low);
    }
}
