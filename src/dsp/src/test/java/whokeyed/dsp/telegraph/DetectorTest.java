package whokeyed.dsp.telegraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectorTest {
    private static List<String> recording(String name) throws IOException {
        Path file = Path.of(System.getProperty("whokeyed.data"), "two-level", name);
        assumeTrue(Files.exists(file), "the public recordings are not here");
        return Files.readAllLines(file);
    }

    private static int errors(Trace trace, LevelModel model, double humSigmas, double humCyclesPerSample) {
        Signal signal = new Signal(model, 11);
        BitSet truth = new BitSet();
        for (int i = 0; i < 300_000; i++) {
            double phase = 2 * Math.PI * humCyclesPerSample * i;
            trace.feed(signal.next()
                    + Math.round(humSigmas * model.sigmaLow() * (Math.sin(phase + 1) + Math.sin(3 * phase) / 4)));
            truth.set(i, signal.high);
        }
        truth.xor(trace.states());
        return truth.get(20_000, 300_000).cardinality();
    }

    @Test
    void aLagBuysFewerErrors() {
        LevelModel model = Signal.model(1, 2e-3, 2e-3);
        assertThat(errors(new Trace(model, 100, 0), model, 0, 0))
                .isLessThan(errors(new Trace(model, 0, 0), model, 0, 0) * 2 / 3);
    }

    @ParameterizedTest
    @CsvSource({"true, 1000, 50.2", "false, 1000, 49.9", "false, 10000, 50.1", "false, 120, 50"})
    void humFarAboveTheSignalAndOffItsFrequencyCostsLittle(boolean given, double rateHz, double mainsHz) {
        LevelModel model = Signal.model(3, 5e-3, 1e-2);
        int clean = errors(new Trace(model, 0, 0), model, 0, 0);
        int humming = errors(new Trace(given ? model : null, 0, 50 / rateHz), model, 20, mainsHz / rateHz);
        System.out.printf("MEASURED hum at %s Hz: %d errors, %d without hum%n", rateHz, humming, clean);
        assertThat(humming).isLessThan(clean * 5 / 4);
    }

    @Test
    void humThatAliasesToASteadyLevelIsRefused() {
        assertThatThrownBy(() -> new Trace(null, 0, 50.0 / 25)).hasMessageContaining("steady level");
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 50", "false, 0", "false, 50"})
    void aSingleOutlierMakesNoEdge(boolean given, int lag) {
        LevelModel model = Signal.model(4, 1e-4, 3e-4);
        Signal signal = new Signal(model, 12);
        Trace trace = new Trace(given ? model : null, lag, 0);
        for (int part = 0; part < 21; part++) {
            signal.high = part % 2 == 1;
            for (long outlier : new long[] {1_000_000, 0, 1L << 61, -(1L << 61)}) {
                trace.feed(500, signal::hold).feed(outlier);
            }
            trace.feed(500, signal::hold);
        }
        assertThat(trace.edges).hasSize(20);
    }

    @ParameterizedTest
    @CsvSource({"deepchannel-10.csv, 0, 0.13", "deepchannel-78-highnoise.csv, 0.005, 2.5"})
    void realRecordingsAreReadLiveWithNoModel(String name, double hum, double mostPercent) throws IOException {
        Trace trace = new Trace(null, 20, hum);
        BitSet wrong = new BitSet();
        List<String> rows = recording(name);
        for (int i = 0; i < rows.size(); i++) {
            String[] cells = rows.get(i).split(",");
            trace.feed(Math.round(1e9 * Double.parseDouble(cells[1])));
            wrong.set(i, cells[2].equals("1"));
        }
        wrong.xor(trace.states());
        double percent = 100.0 * wrong.cardinality() / rows.size();
        System.out.printf(
                "MEASURED %s live: %.3f%% wrong, %.3f%% after the first second%n",
                name, percent, wrong.get(10_000, rows.size()).cardinality() / 900.0);
        assertThat(wrong.get(10_000, rows.size()).cardinality() / 900.0).isLessThan(mostPercent);
    }

    @Test
    void aRadiosEnvelopeSpellsItsBits() throws IOException {
        Trace trace = new Trace();
        recording("urh-ask-envelope.csv").stream()
                .skip(1)
                .forEach(row -> trace.feed(Math.round(1e9 * Double.parseDouble(row))));
        StringBuilder bits = new StringBuilder();
        for (int i = 1; i < trace.edges.size(); i++) {
            bits.append((i % 2 == 1 ? "1" : "0")
                    .repeat((int) Math.round((trace.edges.get(i) - trace.edges.get(i - 1)) / 295.0)));
        }
        assertThat(new BigInteger((bits + "0".repeat(44)).substring(0, 44), 2).toString(16))
                .isEqualTo("b25b6db6c80");
        assertThat(trace.edges).hasSize(26);
    }
}
