package whokeyed.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYChart;

class PlotFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.013      | 3.999        | false | 0 0.5 1.0 1.5 2.0 2.5 3.0 3.5 4.0
            1717243201 | 1717243260   | false | 1717243200 1717243220 1717243240 1717243260
            5412345.2  | 5412345.9    | false | 5412345.2 5412345.4 5412345.6 5412345.8
            -2e-12     | 3e-12        | false | -2e-12 -1e-12 0 1e-12 2e-12 3e-12
            0          | 4e300        | false | 0 1e300 2e300 3e300 4e300
            5          | 5            | false | 4.90 4.95 5.00 5.05 5.10
            1          | 30           | true  | 1 2 5 10 20
            1e-12      | 1            | true  | 1e-12 1e-9 0.000001 0.001 1
            """)
    void ticksAreRoundAndLeaveRoomForTheirLabels(double least, double most, boolean logarithmic, String labels) {
        AxisScale scale = AxisScale.around(least, most, logarithmic);
        assertThat(scale.ticks(400, label -> 7 * label.length() + 20).stream()
                        .map(AxisScale.Tick::label)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(labels);
    }

    @Test
    void aTinyRangeAtAUnixTimeFillsTheFrame() throws IOException {
        XYChart chart = PlotFile.chart("title", "time", "level");
        double[] times = {1717243200.001, 1717243200.002, 1717243200.003};
        Rectangle drawn = drawn(chart, times, new double[] {1e-13, 3e-13, 2e-13});
        assertThat(drawn.width).isGreaterThan(1200);
        assertThat(drawn.height).isGreaterThan(400);
    }

    @Test
    void aPlanKeepsItsShapeAndFillsThePicture() throws IOException {
        XYChart chart = PlotFile.chart("title", "east", "north");
        chart.getStyler()
                .setXAxisMin(490e3)
                .setXAxisMax(510e3)
                .setYAxisMin(5400e3)
                .setYAxisMax(5420e3);
        Rectangle drawn = drawn(chart, new double[] {500_000, 500_300}, new double[] {5_412_000, 5_412_400});
        assertThat(drawn.getWidth() / drawn.getHeight()).isCloseTo(0.75, within(0.01));
        assertThat(drawn.height).isGreaterThan(700);
    }

    /** Where the line's pixels are. */
    private Rectangle drawn(XYChart chart, double[] x, double[] y) throws IOException {
        PlotFile.line(chart, "line", x, y, PlotFile.BLUE).setLineWidth(3).setShowInLegend(false);
        Path file = folder.resolve("plot.png");
        new PlotFile(file.toString()).save(chart);
        BufferedImage image = ImageIO.read(file.toFile());
        Rectangle drawn = new Rectangle(-1, -1);
        for (int column = 0; column < image.getWidth(); column++) {
            for (int row = 0; row < image.getHeight(); row++) {
                if (image.getRGB(column, row) == PlotFile.BLUE.getRGB()) {
                    drawn.add(column, row);
                }
            }
        }
        return drawn;
    }
}
