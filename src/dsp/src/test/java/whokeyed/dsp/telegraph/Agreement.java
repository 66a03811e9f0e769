package whokeyed.dsp.telegraph;

import static org.assertj.core.api.Assertions.assertThat;

import whokeyed.dsp.math.Q32;

/** The two limits that a posterior must meet against the reference. */
final class Agreement {
    private double signal;
    private double noise;
    private double worst;

    void add(long fixed, double exact) {
        double error = Q32.toDouble(fixed) - exact;
        signal += exact * exact;
        noise += error * error;
        worst = Math.max(worst, Math.abs(error));
    }

    void assertWithinLimits(String what) {
        double snrDb = 10 * Math.log10(signal / noise);
        System.out.printf("MEASURED %s: %.1f dB, worst %.2e%n", what, snrDb, worst);
        assertThat(snrDb).isGreaterThanOrEqualTo(110);
        assertThat(worst).isLessThanOrEqualTo(0x1p-17);
    }
}
