package whokeyed.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import whokeyed.cli.plot.AxisScale.Tick;

/**
 * A chart fitted to its data, with ticks of our own. XChart puts its ticks on the samples when those are evenly spaced,
 * and has no way to be given others.
 */
final class FramedChart {
    private static final Color GRID = new Color(0, 0, 0, 28);
    private static final FontRenderContext TEXT = new FontRenderContext(null, true, false);
    private static final int GAP = 6;
    private static final int LABEL_SPACING = 36;
    private static final int TITLE_ROOM = 30;
    private static final int PLAN_HEIGHT = 760;
    private static final int LEAST_PLAN_SIDE = 260;

    private final XYChart chart;
    private final Font font;
    private AxisScale across;
    private AxisScale up;
    private int width;
    private int height;

    FramedChart(XYChart chart) {
        this.chart = chart;
        XYStyler style = chart.getStyler();
        font = style.getAxisTickLabelsFont();
        width = chart.getWidth();
        height = chart.getHeight();
        boolean plan = style.getXAxisMin() != null
                && style.getXAxisMax() != null
                && style.getYAxisMin() != null
                && style.getYAxisMax() != null;
        across = scale(XYSeries::getXData, style.getXAxisMin(), style.getXAxisMax(), style.isXAxisLogarithmic());
        up = scale(XYSeries::getYData, style.getYAxisMin(), style.getYAxisMax(), style.isYAxisLogarithmic());
        style.setAxisTicksVisible(false).setPlotGridLinesVisible(false).setYAxisTitleVisible(false);
        style.setAxisTitlePadding(font.getSize() + 2 * GAP).setPlotContentSize(1);
        limit();
        if (plan) {
            equalScales();
        }
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    void paint(Graphics2D canvas) {
        Rectangle2D frame = paintData(canvas);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setFont(font);
        canvas.setStroke(new BasicStroke(1));
        for (Tick tick : across.ticks(frame.getWidth(), label -> textWidth(label) + LABEL_SPACING)) {
            double x = frame.getX() + across.share(tick.value()) * frame.getWidth();
            grid(canvas, new Line2D.Double(x, frame.getY(), x, frame.getMaxY() + GAP / 2.0));
            double left = x - textWidth(tick.label()) / 2;
            if (left + textWidth(tick.label()) < width) {
                canvas.drawString(tick.label(), (float) left, (float) frame.getMaxY() + GAP + font.getSize());
            }
        }
        for (Tick tick : upTicks(frame.getHeight())) {
            double y = frame.getMaxY() - up.share(tick.value()) * frame.getHeight();
            grid(canvas, new Line2D.Double(frame.getX() - GAP / 2.0, y, frame.getMaxX(), y));
            canvas.drawString(
                    tick.label(),
                    (float) (frame.getX() - GAP - textWidth(tick.label())),
                    (float) y + font.getSize() / 3f);
        }
        String title = chart.getYAxisTitle();
        canvas.rotate(-Math.PI / 2);
        canvas.drawString(title, (float) (-frame.getCenterY() - textWidth(title) / 2), TITLE_ROOM - GAP);
        canvas.rotate(Math.PI / 2);
    }

    private static void grid(Graphics2D canvas, Line2D line) {
        canvas.setColor(GRID);
        canvas.draw(line);
        canvas.setColor(Color.BLACK);
    }

    private List<Tick> upTicks(double length) {
        return up.ticks(length, label -> LABEL_SPACING);
    }

    private double textWidth(String text) {
        return font.getStringBounds(text, TEXT).getWidth();
    }

    /** A limit that the chart was given cuts the data off, but adds no empty space. */
    private AxisScale scale(
            Function<XYSeries, double[]> values, @Nullable Double min, @Nullable Double max, boolean logarithmic) {
        DoubleSummaryStatistics data = chart.getSeriesMap().values().stream()
                .flatMapToDouble(series -> {
                    double[] all = values.apply(series);
                    return IntStream.range(0, all.length)
                            .filter(i -> Double.isFinite(series.getYData()[i]))
                            .mapToDouble(i -> all[i]);
                })
                .filter(value -> Double.isFinite(value) && (!logarithmic || value > 0))
                .map(value -> Math.max(min == null ? value : min, Math.min(max == null ? value : max, value)))
                .summaryStatistics();
        return AxisScale.around(data.getMin(), data.getMax(), logarithmic);
    }

    private void limit() {
        double labels = upTicks(PLAN_HEIGHT).stream()
                .mapToDouble(tick -> textWidth(tick.label()))
                .max()
                .orElse(0);
        chart.getStyler()
                .setXAxisMin(across.min())
                .setXAxisMax(across.max())
                .setYAxisMin(up.min())
                .setYAxisMax(up.max())
                .setYAxisLeftWidthHint((int) labels + TITLE_ROOM + GAP);
    }

    /** Shapes the picture like the plan, as far as its title and legend allow, and widens an axis for the rest. */
    private void equalScales() {
        Rectangle2D frame = measured();
        double wide = across.max() - across.min();
        double tall = up.max() - up.min();
        double pixels = Math.min(frame.getWidth() / wide, PLAN_HEIGHT / tall);
        double title = chart.getStyler()
                .getChartTitleFont()
                .getStringBounds(chart.getTitle(), TEXT)
                .getWidth();
        double legend = chart.getSeriesMap().values().stream()
                .filter(XYSeries::isShowInLegend)
                .mapToDouble(series -> textWidth(series.getName()) + 2 * TITLE_ROOM)
                .sum();
        double least = Math.min(frame.getWidth(), Math.max(LEAST_PLAN_SIDE, Math.max(title, legend)));
        width += (int) (Math.max(least, pixels * wide) - frame.getWidth());
        height += (int) (Math.max(LEAST_PLAN_SIDE, pixels * tall) - frame.getHeight());
        // Wider ranges may have longer labels, which move the frame.
        for (int pass = 0; pass < 2; pass++) {
            frame = measured();
            across = widened(across, frame.getWidth() / pixels);
            up = widened(up, frame.getHeight() / pixels);
            limit();
        }
    }

    private static AxisScale widened(AxisScale scale, double span) {
        double middle = (scale.min() + scale.max()) / 2;
        return new AxisScale(middle - span / 2, middle + span / 2, false);
    }

    /** XChart lays a chart out only by painting it. */
    private Rectangle2D measured() {
        Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        Rectangle2D frame = paintData(nowhere);
        nowhere.dispose();
        return frame;
    }

    /** Returns the frame. Where XChart sees no room for a tick it works out none, but it also maps no values. */
    private Rectangle2D paintData(Graphics2D canvas) {
        chart.getStyler().setXAxisTickMarkSpacingHint(Integer.MAX_VALUE).setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
        chart.paint(canvas, width, height);
        chart.getStyler().setXAxisTickMarkSpacingHint(0).setYAxisTickMarkSpacingHint(0);
        Rectangle2D frame = new Rectangle2D.Double();
        frame.setFrameFromDiagonal(
                chart.getScreenXFromChart(across.min()),
                chart.getScreenYFromChart(up.min()),
                chart.getScreenXFromChart(across.max()),
                chart.getScreenYFromChart(up.max()));
        return frame;
    }
}
