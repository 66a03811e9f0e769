package whokeyed.runtime.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.math.Q32;

/** Real buses, against the counts and sums of what canboatjs 3.20.0 makes of them. */
class RealN2kTest implements Reports {
    private final DoubleSummaryStatistics places = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics headings = new DoubleSummaryStatistics();
    private final List<String> names = new ArrayList<>();
    private int refusals;

    /** In the iKonvert's log, 26 lines break off or have another written into them. */
    @ParameterizedTest
    @CsvSource({
        "ikonvert.log, 1040, 50470.8710501, 2847, 673968.4381, 1616960576, 26",
        "merrimac-ydwg-2020.raw, 34, -3654.1249879, 51, 4331.2401, 0, 0"
    })
    void positionsHeadingsAndNamesAreThoseOfAnIndependentDecoder(
            String log, int placeCount, double placeSum, int headingCount, double headingSum, int nameHash, int damaged)
            throws IOException {
        byte[] bytes = read(log);
        new Decoder(this).feed(bytes, 0, bytes.length);
        assertThat(places.getCount()).isEqualTo(placeCount);
        assertThat(places.getSum()).isCloseTo(placeSum, within(1e-6));
        assertThat(headings.getCount()).isEqualTo(headingCount);
        assertThat(headings.getSum()).isCloseTo(headingSum, within(1e-3));
        assertThat(String.join(",", names).hashCode()).isEqualTo(nameHash);
        assertThat(refusals).isEqualTo(damaged);
    }

    @Test
    void aRealDistressAlert() throws IOException {
        assertThat(N2kTranscript.of(new String(read("pgn129808.raw"), StandardCharsets.ISO_8859_1)))
                .isEqualTo("dsc 512000953 DISTRESS 512000953 man overboard -41.1 174.87");
    }

    private static byte[] read(String name) throws IOException {
        Path file = Path.of(System.getProperty("whokeyed.data"), "nmea2000", name);
        assumeTrue(Files.exists(file), "the public recordings are not here");
        return Files.readAllBytes(file);
    }

    @Override
    public void position(long lat, long lon) {
        places.accept(Q32.toDouble(lat + 2 * lon));
    }

    @Override
    public void heading(long degrees, North north) {
        headings.accept(Q32.toDouble(degrees));
    }

    @Override
    public void target(TargetReport report) {
        if (report.name.length() > 0) {
            names.add(N2kTranscript.nameOf(report));
        } else if (report.lat != ABSENT) {
            position(report.lat, report.lon);
        }
    }

    @Override
    public void ownReport(TargetReport report) {
        target(report);
    }

    @Override
    public void refused(Refusal why, byte[] line, int from, int to) {
        refusals++;
    }
}
