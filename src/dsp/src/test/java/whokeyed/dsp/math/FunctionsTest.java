package whokeyed.dsp.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each function against the error that its Javadoc states. */
class FunctionsTest {
    private static final double ULP = 0x1p-32;

    private final SplittableRandom random = new SplittableRandom(2);

    private static double worst(DoubleSupplier error) {
        return DoubleStream.generate(error).limit(300_000).map(Math::abs).max().orElseThrow();
    }

    private long positive() {
        return 1 + (random.nextLong() >>> random.nextInt(4, 64));
    }

    @Test
    void sineAndCosine() {
        assertThat(worst(() -> {
                    int angle = random.nextInt();
                    double radians = 2 * Math.PI * angle * ULP;
                    return Math.max(
                            Math.abs(Angles.sin(angle) * ULP - Math.sin(radians)),
                            Math.abs(Angles.cos(angle) * ULP - Math.cos(radians)));
                }))
                .isLessThan(3e-10);
    }

    @Test
    void arctangentOfVectorsOfEverySize() {
        assertThat(worst(() -> {
                    int shift = random.nextInt(2, 62);
                    long y = random.nextLong() >> shift;
                    long x = random.nextLong() >> shift;
                    return (Angles.atan2(y, x) - Angles.ofDegrees(Math.toDegrees(Math.atan2(y, x)))) * 360 * ULP;
                }))
                .isLessThan(1e-5);
    }

    @Test
    void arctangentIsExactOnTheAxes() {
        assertThat(new int[] {
                    Angles.atan2(0, 0), Angles.atan2(0, 5), Angles.atan2(5, 0), Angles.atan2(0, -5), Angles.atan2(-5, 0)
                })
                .containsExactly(0, 0, Angles.QUARTER_TURN, Angles.HALF_TURN, -Angles.QUARTER_TURN);
    }

    @Test
    void anglesWrapTheShortWayRoundNorth() {
        assertThat(Math.round(Angles.degreesQ32(Angles.ofDegrees(1) - Angles.ofDegrees(359)) * ULP))
                .isEqualTo(2);
        assertThat(Angles.ofDegreesQ32(360 * Q32.ONE)).isZero();
    }

    @Test
    void squareRoot() {
        assertThat(worst(() -> {
                    long x = positive();
                    double exact = Math.sqrt(x * ULP);
                    return (Elementary.sqrt(x) * ULP - exact) / (ULP + exact * 0x1p-29);
                }))
                .isLessThan(1);
        assertThat(Elementary.sqrt(-1)).isZero();
    }

    @Test
    void length() {
        assertThat(worst(() -> {
                    long x = positive();
                    long y = -positive();
                    double exact = Math.hypot(x * ULP, y * ULP);
                    return (Elementary.hypot(x, y) * ULP - exact) / (0x1p-16 + exact * 0x1p-28);
                }))
                .isLessThan(1);
    }

    @Test
    void exponential() {
        assertThat(worst(() -> {
                    long x = Q32.of(random.nextDouble(-30, 19.4));
                    double exact = Math.exp(x * ULP);
                    return (Elementary.exp(x) * ULP - exact) / (ULP + exact * 0x1p-40);
                }))
                .isLessThan(1);
        assertThat(Elementary.exp(Q32.MAX)).isEqualTo(Q32.MAX);
        assertThat(Elementary.exp(-Q32.MAX)).isZero();
    }

    @Test
    void logarithm() {
        assertThat(worst(() -> {
                    long x = positive();
                    return Elementary.log(x) * ULP - Math.log(x * ULP);
                }))
                .isLessThan(ULP);
        assertThat(worst(() -> {
                    long x = positive();
                    return Elementary.logQ56(x, 59) * 0x1p-56 - Math.log(x * 0x1p-59);
                }))
                .isLessThan(1e-13);
    }

    @Test
    void sumAndProbabilityOfLogOdds() {
        assertThat(worst(() -> {
                    long x = random.nextLong(40 * LogOdds.ONE);
                    double exact = Math.log1p(Math.exp(-x * 0x1p-40));
                    return (LogOdds.sum(0, -x) * 0x1p-40 - exact) / (0x1p-39 + exact * 2e-6);
                }))
                .isLessThan(1);
        assertThat(worst(() -> {
                    long x = random.nextLong(-40 * LogOdds.ONE, 40 * LogOdds.ONE);
                    return LogOdds.probability(x) * ULP - 1 / (1 + Math.exp(-x * 0x1p-40));
                }))
                .isLessThan(2e-7);
    }
}
