package whokeyed.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Vector;

/** A ratio means something only if both sides give the same answers. */
class KernelPeersTest {
    @Test
    void oneChannelGivesThePeersPosteriors() {
        assertSamePosteriors(WonhamBenchmark::ours, WonhamBenchmark::doubles);
    }

    @Test
    void manyChannelsGiveThePeersPosteriors() {
        assertSamePosteriors(WonhamBenchmark::bank, WonhamBenchmark::bankOfDoubles);
        assertSamePosteriors(WonhamBenchmark::separateFilters, WonhamBenchmark::bankOfDoubles);
    }

    /** The tracker drops one correlation that the peers keep. A plot's own error is 20 m by 40 m or more. */
    @Test
    void theTrackerStaysWithinMetresOfBothPeers() {
        KalmanBenchmark ours = new KalmanBenchmark();
        KalmanBenchmark ejml = new KalmanBenchmark();
        KalmanBenchmark hipparchus = new KalmanBenchmark();
        Vector position = new Vector();
        double worst = 0;
        for (int i = 0; i < 2 * (KalmanBenchmark.PLOTS - 1); i++) {
            long timeUs = ours.plots[1 + i % (KalmanBenchmark.PLOTS - 1)].fixed().timeUs;
            ours.ours().positionAt(timeUs, position);
            double[] state = ejml.ejml().data;
            assertThat(hipparchus.hipparchus().toArray()).containsExactly(state, within(1e-6));
            worst = Math.max(
                    worst, Math.hypot(Q32.toDouble(position.east) - state[0], Q32.toDouble(position.north) - state[1]));
        }
        System.out.printf("MEASURED the tracker is at most %.2f m from its peers%n", worst);
        assertThat(worst).isLessThan(5);
    }

    @Test
    void theDiscriminantGivesThePeersProbabilities() {
        DiscriminantBenchmark ours = new DiscriminantBenchmark();
        DiscriminantBenchmark peer = new DiscriminantBenchmark();
        ours.scatter();
        peer.scatter();
        for (int call = 0; call < DiscriminantBenchmark.CALLS; call++) {
            Verdict verdict = ours.ours();
            double[] expected = peer.doubles();
            assertThat(verdict.listed()).isPositive();
            assertThat(Q32.toDouble(verdict.none())).isCloseTo(expected[DiscriminantBenchmark.TARGETS], within(1e-4));
            for (int rank = 0; rank < verdict.listed(); rank++) {
                assertThat(Q32.toDouble(verdict.probabilityAt(rank)))
                        .isCloseTo(expected[verdict.slotAt(rank)], within(1e-4));
            }
        }
    }

    private static void assertSamePosteriors(
            Function<WonhamBenchmark, long[]> ours, Function<WonhamBenchmark, double[]> peer) {
        WonhamBenchmark first = new WonhamBenchmark();
        WonhamBenchmark second = new WonhamBenchmark();
        double worst = 0;
        for (int block = 0; block < WonhamBenchmark.BLOCKS; block++) {
            long[] posteriors = ours.apply(first);
            double[] expected = peer.apply(second);
            for (int i = 0; i < expected.length; i++) {
                worst = Math.max(worst, Math.abs(Q32.toDouble(posteriors[i]) - expected[i]));
            }
        }
        assertThat(worst).isLessThan(0x1p-17);
    }
}
