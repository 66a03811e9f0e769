package whokeyed.dsp.telegraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.reference.telegraph.FixedLag;
import whokeyed.reference.telegraph.TelegraphModel;

class SmootherTest {
    private static long[] record(LevelModel model, int count) {
        Signal signal = new Signal(model, 9);
        return LongStream.range(1, count + 1)
                .map(i -> {
                    signal.high ^= i % (count / 3) == 0;
                    return signal.next();
                })
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.1, 0.1, 0",
        "1, 0.1, 0.1, 1",
        "1, 0.1, 0.05, 2",
        "1, 0.1, 0.1, 3",
        "1, 0.01, 0.1, 4",
        "0.5, 1e-2, 1e-3, 37",
        "0.3, 1e-4, 1e-3, 400",
        "0.3, 1e-6, 1e-6, 501",
        "3, 1e-6, 0.1, 64",
        "3000, 1e-3, 1e-2, 100"
    })
    void matchesTheReferenceAtAnyLag(double contrast, double rise, double fall, int lag) {
        LevelModel model = Signal.model(contrast, rise, fall);
        WonhamFilter filter = new WonhamFilter(model);
        Smoother smoother = new Smoother(filter, lag);
        FixedLag reference = new FixedLag(Signal.inDouble(model), lag);
        Agreement agreement = new Agreement();
        for (long sample : record(model, 30_000)) {
            filter.update(sample);
            double exact = reference.update(sample);
            assertThat(smoother.update()).isEqualTo(!Double.isNaN(exact));
            if (!Double.isNaN(exact)) {
                agreement.add(smoother.probability(), TelegraphModel.probability(exact));
            }
        }
        agreement.assertWithinLimits("smoother at lag " + lag);
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1e-6, 1e-6", "1, 1e-4, 1e-3", "1, 0.1, 0.1"})
    void matchesTheReferenceOverAWholeRecordAndSoDoesALagAsLong(double contrast, double rise, double fall) {
        LevelModel model = Signal.model(contrast, rise, fall);
        long[] samples = record(model, 300_000);
        double[] exact = FixedLag.whole(
                Signal.inDouble(model), Arrays.stream(samples).asDoubleStream().toArray(), samples.length);
        long[] whole = Smoother.whole(model, samples, samples.length);
        WonhamFilter filter = new WonhamFilter(model);
        Smoother smoother = new Smoother(filter, samples.length);
        for (long sample : samples) {
            filter.update(sample);
            smoother.update();
        }
        Agreement agreement = new Agreement();
        for (int i = 0; i < samples.length; i++) {
            assertThat(smoother.pad()).isTrue();
            agreement.add(smoother.probability(), TelegraphModel.probability(exact[i]));
            agreement.add(whole[i], TelegraphModel.probability(exact[i]));
        }
        agreement.assertWithinLimits("smoother over a record");
        assertThat(smoother.held()).isZero();
    }

    @Test
    void whatComesAfterALongGapSaysNothingOfWhatCameBefore() {
        WonhamFilter filter = new WonhamFilter(Signal.model(5, 0.01, 0.01));
        Smoother smoother = new Smoother(filter, 1);
        long doubtful = filter.update(500_000);
        smoother.update();
        filter.skip(5000);
        filter.update(1_000_000);
        smoother.update();
        assertThat(smoother.probability() - doubtful).isBetween(-2000L, 2000L);
    }
}
