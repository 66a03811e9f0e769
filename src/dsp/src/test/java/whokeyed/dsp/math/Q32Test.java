package whokeyed.dsp.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class Q32Test {
    private static final BigInteger MAX = BigInteger.valueOf(Q32.MAX);

    private final Q32 q = new Q32();
    private final SplittableRandom random = new SplittableRandom(1);

    private long anySize() {
        return random.nextLong() >> random.nextInt(3, 63);
    }

    @Test
    void productsAreExactlyRoundedOrSaturated() {
        for (int i = 0; i < 100_000; i++) {
            long a = anySize();
            long b = anySize();
            BigInteger exact = BigInteger.valueOf(a)
                    .multiply(BigInteger.valueOf(b))
                    .add(BigInteger.ONE.shiftLeft(31))
                    .shiftRight(32);
            assertThat(q.mul(a, b)).isEqualTo(exact.min(MAX).max(MAX.negate()).longValue());
        }
    }

    @Test
    void aPartIsAProductRoundedDown() {
        for (int i = 0; i < 100_000; i++) {
            long value = anySize();
            long fraction = i % 100 == 0 ? Q32.ONE : random.nextLong(-Q32.ONE, Q32.ONE) >> random.nextInt(32);
            assertThat(q.mul(value, fraction) - Q32.part(value, fraction)).isBetween(0L, 1L);
        }
        assertThat(Q32.part(2 * Q32.MAX, -Q32.ONE)).isEqualTo(-2 * Q32.MAX);
    }

    @Test
    void aShareIsCloseToTheQuotientAndExactAtBothEnds() {
        for (int i = 0; i < 100_000; i++) {
            long whole = Math.abs(anySize()) + 1;
            long part = random.nextLong(whole);
            assertThat(Math.abs(Q32.share(part, whole) - q.div(part, whole))).isLessThanOrEqualTo(8);
            assertThat(Q32.share(whole, whole)).isEqualTo(Q32.ONE);
        }
        assertThat(Q32.share(0, 0)).isZero();
    }

    @Test
    void quotientsAreWithinTheStatedErrorOrSaturated() {
        for (int i = 0; i < 100_000; i++) {
            long a = anySize();
            long b = anySize() | 1;
            long exact = BigInteger.valueOf(a)
                    .shiftLeft(32)
                    .divide(BigInteger.valueOf(b))
                    .min(MAX)
                    .max(MAX.negate())
                    .longValue();
            assertThat(Math.abs(q.div(a, b) - exact)).isLessThanOrEqualTo(1 + (Math.abs(exact) >> 57));
        }
    }

    @Test
    void eachSaturationIsCountedAndKeepsItsSign() {
        assertThat(q.mul(3 * Q32.ONE, -2 * Q32.ONE)).isEqualTo(-6 * Q32.ONE);
        assertThat(q.saturations()).isZero();
        assertThat(q.add(Q32.MAX, 1)).isEqualTo(Q32.MAX);
        assertThat(q.mul(Q32.MAX, -Q32.MAX)).isEqualTo(-Q32.MAX);
        assertThat(q.div(-1, 0)).isEqualTo(-Q32.MAX);
        assertThat(q.saturations()).isEqualTo(3);
        assertThat(q.add(-Q32.MAX, -1)).isEqualTo(-Q32.MAX);
        assertThat(q.saturations()).isEqualTo(4);
    }

    @Test
    void aSpanOfYearsDoesNotWrap() {
        assertThat(Q32.seconds(1_000_000) - Q32.ONE).isBetween(-9L, 9L);
        assertThat(Q32.seconds(Long.MAX_VALUE) >> 32).isEqualTo(30_000);
    }
}
