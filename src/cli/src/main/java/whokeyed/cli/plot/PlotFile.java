package whokeyed.cli.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import whokeyed.cli.Terminal;
import whokeyed.runtime.settings.BadInputException;

/** Where a chart goes, as PNG or SVG by the file's ending. No display is needed. */
public final class PlotFile {
    public static final Color GREY = new Color(0xB4B4B4);
    public static final Color BLUE = new Color(0x0072B2);
    public static final Color ORANGE = new Color(0xD55E00);

    private final String file;
    private final boolean svg;

    static {
        System.setProperty("java.awt.headless", "true");
    }

    /** Refuses a name that cannot be saved to, so make this before the work that it is to show. */
    public PlotFile(String file) {
        this.file = file;
        svg = file.toLowerCase(Locale.ROOT).endsWith(".svg");
        if (!svg && !file.toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new BadInputException("--plot " + file + ": the name must end in .png or .svg");
        }
        if (!Files.isDirectory(Path.of(file).toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException("--plot " + file + ": no such folder; check the path");
        }
    }

    /** An empty chart in the style that all commands share. */
    public static XYChart chart(String title, String across, String up) {
        XYChart chart = new XYChart(1400, 560);
        chart.setTitle(title);
        chart.setXAxisTitle(across);
        chart.setYAxisTitle(up);
        chart.getStyler()
                .setLocale(Locale.ROOT)
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal)
                .setLegendBorderColor(Color.WHITE)
                .setChartBackgroundColor(Color.WHITE);
        return chart;
    }

    /** Adds a line, which NaN breaks. */
    public static XYSeries line(XYChart chart, String name, double[] x, double[] y, Color colour) {
        XYSeries series = chart.addSeries(name, x, y);
        series.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineWidth(1.2f);
        return series;
    }

    /**
     * Fits the frame to the data and gives it round ticks. A chart with all four limits set is a plan: a unit is as long
     * across as up, and the picture takes the data's shape.
     */
    public void save(XYChart chart) {
        FramedChart framed = new FramedChart(chart);
        try {
            Files.write(Path.of(file), svg ? svg(framed) : png(framed));
        } catch (IOException e) {
            throw Terminal.failure(file, e);
        }
    }

    private static byte[] png(FramedChart chart) throws IOException {
        BufferedImage image = new BufferedImage(chart.width(), chart.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        chart.paint(canvas);
        canvas.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    private static byte[] svg(FramedChart chart) throws IOException {
        VectorGraphics2D canvas = new VectorGraphics2D();
        chart.paint(canvas);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(canvas.getCommands(), new PageSize(chart.width(), chart.height()))
                .writeTo(bytes);
        return bytes.toByteArray();
    }
}
