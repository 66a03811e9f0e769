package whokeyed.analysis.association;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A direction finder and a radar that must tell which of two still targets is calling. Angles are degrees along a
 * line, so the figures hold while the sigmas are small beside half a turn.
 *
 * @param dfSigma the error of one bearing, from 0 to {@link #MOST_SIGMA}
 * @param radarSigma the error of one report, likewise; one of the two must reach {@link #LEAST_SIGMA}
 */
public record Sensors(double dfSigma, double radarSigma) {
    public static final double LEAST_SIGMA = 1e-9;
    public static final double MOST_SIGMA = 1e12;
    public static final int MOST_SEPARATION = 180;
    public static final int MOST_COUNT = 1_000_000_000;

    /** A radar this much finer than the finder gives the figures of an exact one, to rounding, at any count. */
    private static final double EXACT_RADAR = 1e-13;

    private static final double LEAST_SEPARATION = 1e-40;
    private static final int HALVINGS = 44;

    /** Refuses a sigma outside its range. */
    public Sensors {
        double larger = Math.max(dfSigma, radarSigma);
        if (!(dfSigma >= 0 && radarSigma >= 0 && larger >= LEAST_SIGMA && larger <= MOST_SIGMA)) {
            throw new IllegalArgumentException("no sigma may be negative, and the larger must be from 1e-9 to 1e12");
        }
    }

    /** The probability of naming the wrong target, from {@code count} bearings and as many reports of each target. */
    public double error(Rule rule, double separation, int count) {
        return margin(rule, separation, count).probabilityBelowZero();
    }

    /** The fewest bearings that err no more often than {@code rate}, unless over {@link #MOST_COUNT}. */
    public OptionalInt countFor(Rule rule, double separation, double rate) {
        if (error(rule, separation, MOST_COUNT) > rate) {
            return OptionalInt.empty();
        }
        int tooFew = 0;
        int enough = MOST_COUNT;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) >>> 1;
            if (error(rule, separation, middle) > rate) {
                tooFew = middle;
            } else {
                enough = middle;
            }
        }
        return OptionalInt.of(enough);
    }

    /** The least separation that errs no more often than {@code rate}, unless over {@link #MOST_SEPARATION}. */
    public OptionalDouble separationFor(Rule rule, int count, double rate) {
        if (error(rule, MOST_SEPARATION, count) > rate) {
            return OptionalDouble.empty();
        }
        double tooClose = LEAST_SEPARATION;
        double enough = MOST_SEPARATION;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = Math.sqrt(tooClose * enough);
            if (error(rule, middle, count) > rate) {
                tooClose = middle;
            } else {
                enough = middle;
            }
        }
        return OptionalDouble.of(enough);
    }

    Margin margin(Rule rule, double separation, int count) {
        if (!(separation >= 0 && separation <= MOST_SEPARATION) || count < 1 || count > MOST_COUNT) {
            throw new IllegalArgumentException("the separation must be from 0 to 180, and the count from 1 to 1e9");
        }
        double radar = Math.max(radarSigma, EXACT_RADAR * dfSigma);
        double both = Math.sqrt(radar * radar + 2 * dfSigma * dfSigma);
        double signal = separation * Math.sqrt(count / 2.0);
        return switch (rule) {
            case RDS, RS -> new Margin(signal / radar, signal / both, 0, 0);
            case DS -> new Margin(signal / radar, signal / both, radar / both, count - 1);
            case NS -> new Margin(signal / radar, signal / both, 1, count - 1);
        };
    }
}
