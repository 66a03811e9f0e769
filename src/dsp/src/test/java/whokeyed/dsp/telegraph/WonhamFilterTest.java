package whokeyed.dsp.telegraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Wonham;

class WonhamFilterTest {
    @ParameterizedTest
    @CsvSource({
        "0.01, 1e-6, 1e-6",
        "0.2, 1e-6, 1e-6",
        "2, 1e-6, 1e-6",
        "0.05, 1e-5, 1e-4",
        "1, 1e-4, 1e-3",
        "5, 1e-3, 1e-3",
        "0.5, 1e-2, 1e-3",
        "1, 0.1, 0.1",
        "3, 1e-6, 0.1",
        "2, 0.1, 1e-6",
        "3000, 1e-3, 1e-2"
    })
    void aFilterAndABankMatchTheReference(double contrast, double rise, double fall) {
        LevelModel model = Signal.model(contrast, rise, fall);
        Signal signal = new Signal(model, 3);
        Q32 q = new Q32();
        WonhamFilter filter = new WonhamFilter(model, q);
        Wonham reference = new Wonham(Signal.inDouble(model));
        WonhamBank bank = new WonhamBank(model, 1);
        long[] banked = new long[1];
        Agreement agreement = new Agreement();
        Agreement ofBank = new Agreement();
        for (int i = 1; i < 1_000_000; i++) {
            signal.high ^= i % 300_000 == 0;
            long sample = signal.next();
            double exact = TelegraphModel.probability(reference.update(sample));
            agreement.add(filter.update(sample), exact);
            banked[0] = sample;
            bank.update(banked, banked);
            ofBank.add(banked[0], exact);
        }
        agreement.assertWithinLimits("filter " + contrast + " " + rise + " " + fall);
        ofBank.assertWithinLimits("bank " + contrast + " " + rise + " " + fall);
        assertThat(q.saturations()).isZero();
    }

    @Test
    void aGapIsPredictedAcrossLikeMissingSamples() {
        LevelModel model = new LevelModel(-3.5, 20.25, 6, 11, 1e-4, 3e-4);
        Signal signal = new Signal(model, 4);
        WonhamFilter filter = new WonhamFilter(model);
        Wonham reference = new Wonham(Signal.inDouble(model));
        Agreement agreement = new Agreement();
        for (int gap = 1; gap < 100_000; gap += 1 + gap / 8) {
            filter.skip(gap - 1);
            filter.update(WonhamFilter.MISSING);
            for (int i = 0; i < gap; i++) {
                signal.next();
                reference.update(Double.NaN);
            }
            for (int i = 0; i < 20; i++) {
                long sample = signal.next();
                agreement.add(filter.update(sample), TelegraphModel.probability(reference.update(sample)));
            }
        }
        agreement.assertWithinLimits("gaps");
    }

    @Test
    void eachChannelOfABankFollowsItsOwnSamplesThroughMissingAndOutliers() {
        LevelModel model = new LevelModel(-3.5, 20.25, 6, 11, 1e-4, 3e-2);
        WonhamBank bank = new WonhamBank(model, 3);
        Signal[] signals = {new Signal(model, 5), new Signal(model, 6), new Signal(model, 7)};
        WonhamFilter[] filters = {new WonhamFilter(model), new WonhamFilter(model), new WonhamFilter(model)};
        long[] odd = {WonhamFilter.MISSING, 1L << 62, -(1L << 62)};
        long[] samples = new long[3];
        long[] posteriors = new long[3];
        Agreement agreement = new Agreement();
        for (int i = 0; i < 50_000; i++) {
            for (int channel = 0; channel < 3; channel++) {
                samples[channel] = i % 97 == channel ? odd[i % 3] : signals[channel].next();
            }
            bank.update(samples, posteriors);
            for (int channel = 0; channel < 3; channel++) {
                agreement.add(posteriors[channel], Q32.toDouble(filters[channel].update(samples[channel])));
            }
        }
        agreement.assertWithinLimits("bank against filters");
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "0, 3e6", "511e9, 3e10", "-4e18, 1e4", "4e18, 1e15", "0, 3e15", "0, 1e17", "7, 0.05"})
    void aFilterAndABankWeighSamplesOfAnySizeNearTheLevelsAndFarFromThem(double low, double sigma) {
        LevelModel model = new LevelModel(low, low + 2 * sigma, sigma, sigma, 0.01, 0.02);
        long origin = Math.round(low);
        Wonham reference = new Wonham(Signal.inDouble(new LevelModel(0, model.high() - low, sigma, sigma, 0.01, 0.02)));
        WonhamFilter filter = new WonhamFilter(model);
        WonhamBank bank = new WonhamBank(model, 1);
        SplittableRandom random = new SplittableRandom(8);
        Agreement agreement = new Agreement();
        for (int i = 0; i < 20_000; i++) {
            double offset = random.nextGaussian(sigma, i % 10 == 0 ? 300 * sigma : sigma);
            long[] sample = {Math.round(Math.max(-0x1p62 - low, Math.min(0x1p62 - low, offset))) + origin};
            double exact = TelegraphModel.probability(reference.update(sample[0] - origin));
            agreement.add(filter.update(sample[0]), exact);
            bank.update(sample, sample);
            agreement.add(sample[0], exact);
        }
        agreement.assertWithinLimits("low " + low + ", sigma " + sigma);
    }

    @Test
    void hoursOfCertaintyAndAZeroRateDoNotDelayTheNextEdge() {
        WonhamFilter filter = new WonhamFilter(LevelModel.sampled(0, 100, 10, 10, 0, 0, 1000));
        for (int i = 0; i < 3 * 3_600_000; i++) {
            filter.update(100);
        }
        assertThat(filter.update(1L << 62)).isEqualTo(Q32.ONE);
        assertThat(filter.update(0)).isLessThan(Q32.ONE / 2);
        assertThat(filter.update(-(1L << 62))).isZero();
    }

    @Test
    void aModelThatCannotBeHeldIsRefusedWithTheReason() {
        assertThatThrownBy(() -> new LevelModel(1, 1, 1, 1, 0.1, 0.1)).hasMessageContaining("below the high");
        assertThatThrownBy(() -> new LevelModel(0, 1, 0, 1, 0.1, 0.1)).hasMessageContaining("sigma");
        assertThatThrownBy(() -> new LevelModel(0, 1e9, 1, 1, 0.1, 0.1)).hasMessageContaining("10^7");
        assertThatThrownBy(() -> new LevelModel(0, 1, 1, 1, Double.NaN, 0.1)).hasMessageContaining("switching");
    }
}
