package whokeyed.runtime.decode;

import static whokeyed.runtime.decode.Reports.ABSENT;

import whokeyed.dsp.math.Q32;

/** The two sentences that are whokeyed's own. */
final class OwnSentences {
    private static final long SMALLEST_SIGMA = Q32.of(0.01);

    private final Fields fields;
    private final Reports reports;
    private final long[] samples;

    OwnSentences(Fields fields, Reports reports, long[] samples) {
        this.fields = fields;
        this.reports = reports;
        this.samples = samples;
    }

    /** {@code $PWKYB,263.4,T,2.0,156800000}: bearing, reference, sigma, frequency. With no bearing, the finder has nothing to say. */
    DecodeOutcome bearing() {
        if (fields.billionths(1) == ABSENT) {
            return DecodeOutcome.IGNORED;
        }
        long degrees = fields.compass(1);
        long sigma = fields.number(3, 0, 90);
        int reference = fields.letter(2);
        long hertz = fields.hertz(4);
        if (degrees == ABSENT
                || hertz == Fields.MALFORMED
                || (sigma == ABSENT && fields.billionths(3) != ABSENT)
                || (reference != 'T' && reference != 'R' && reference != 'M')) {
            return DecodeOutcome.BAD_FIELD;
        }
        North north = reference == 'T' ? North.TRUE : reference == 'R' ? North.RELATIVE : North.MAGNETIC;
        reports.bearing(degrees, north, sigma <= 0 ? ABSENT : Math.max(sigma, SMALLEST_SIGMA), hertz);
        return DecodeOutcome.USED;
    }

    /** {@code $PWKYL,0,1200,511,498}: channel, counter, samples. */
    DecodeOutcome levels() {
        int channel = fields.whole(1, Integer.MAX_VALUE);
        int counter = fields.whole(2, 0xFFFF);
        int count = fields.count() - 3;
        if (channel < 0 || counter < 0 || count < 1) {
            return DecodeOutcome.BAD_FIELD;
        }
        if (channel >= Reports.MAX_CHANNELS || count > Reports.MAX_SAMPLES) {
            return DecodeOutcome.TOO_MANY;
        }
        for (int i = 0; i < count; i++) {
            samples[i] = fields.billionths(3 + i);
            if (samples[i] == Fields.MALFORMED) {
                return DecodeOutcome.BAD_FIELD;
            }
        }
        reports.levels(channel, counter, samples, count);
        return DecodeOutcome.USED;
    }
}
