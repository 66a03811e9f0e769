package whokeyed.dsp.bearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;

class BearingDiscriminantTest {
    private static final double[] VESSELS = {10, 50, 125, 170, 215, 290};

    private final SplittableRandom random = new SplittableRandom(5);
    private long timeUs;

    private void plot(BearingDiscriminant discriminant) {
        for (int v = 0; v < VESSELS.length; v++) {
            discriminant.plot(v, timeUs, Angles.ofDegrees(VESSELS[v]), 4000);
        }
    }

    private int call(BearingDiscriminant discriminant, double degrees) {
        for (int i = 0; i < 15; i++, timeUs += 200_000) {
            discriminant.bearing(timeUs, Angles.ofDegrees(random.nextGaussian(degrees, 3)));
        }
        return discriminant.endCall();
    }

    private BearingDiscriminant trained(double offset) {
        BearingDiscriminant discriminant = new BearingDiscriminant(8);
        for (int i = 0; i < 40; i++) {
            plot(discriminant);
            call(discriminant, VESSELS[i % VESSELS.length] + offset);
        }
        return discriminant;
    }

    @Test
    void whatOneHasLearnedAnotherStartsWith() {
        BearingDiscriminant second = new BearingDiscriminant(8);
        second.restore(trained(40).save());
        assertThat(Q32.toDouble(Angles.degreesQ32(second.deviation(0)))).isCloseTo(40, within(1.0));
        plot(second);
        assertThat(call(second, 50)).isZero();
        assertThat(Q32.toDouble(second.probability(0))).isGreaterThan(0.95);
    }

    @Test
    void aStateThatIsNoneIsRefusedWhole() {
        BearingDiscriminant discriminant = new BearingDiscriminant(8);
        long[] fresh = discriminant.save();
        long[] spoilt = trained(40).save();
        spoilt[spoilt.length - 1] = -1;
        assertThatIllegalArgumentException().isThrownBy(() -> discriminant.restore(spoilt));
        assertThatIllegalArgumentException().isThrownBy(() -> discriminant.restore(new long[3]));
        assertThat(discriminant.save()).isEqualTo(fresh);
    }

    @Test
    void aGivenOffsetIsUsedWhateverWasLearnedWithoutIt() {
        BearingDiscriminant given = new BearingDiscriminant(8, 3, 1, 0, 0.15);
        given.restore(trained(40).save());
        plot(given);
        assertThat(call(given, 50)).isEqualTo(1);
        assertThat(given.deviation(0)).isZero();
    }

    @Test
    void aTargetThatIsDroppedOrStaleIsNotNamed() {
        BearingDiscriminant discriminant = trained(0);
        discriminant.drop(2);
        assertThat(call(discriminant, VESSELS[2])).isEqualTo(BearingDiscriminant.NONE);
        assertThat(call(discriminant, VESSELS[3])).isEqualTo(3);
        timeUs += 30_000_000;
        assertThat(call(discriminant, VESSELS[3])).isEqualTo(BearingDiscriminant.NONE);
        assertThat(discriminant.probability(BearingDiscriminant.NONE)).isEqualTo(Q32.ONE);
    }

    @Test
    void aCallIsJudgedWhileItLasts() {
        BearingDiscriminant discriminant = trained(0);
        discriminant.bearing(timeUs, Angles.ofDegrees(171));
        assertThat(discriminant.judge()).isEqualTo(3);
    }

    @Test
    void valuesOutOfRangeAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new BearingDiscriminant(0));
        assertThatIllegalArgumentException().isThrownBy(() -> new BearingDiscriminant(8, 0, 1, 0, 0.15));
        assertThatIllegalArgumentException().isThrownBy(() -> new BearingDiscriminant(8, 3, 1, 0, 1));
    }
}
