package whokeyed.analysis.locate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** How often the 95% ellipse holds the truth. -Dwhokeyed.locate.coverage=2000 gives the documented figures. */
class CoverageTest {
    private static final int RUNS = Integer.getInteger("whokeyed.locate.coverage", 40);
    private static final boolean STUDY = Integer.getInteger("whokeyed.locate.coverage") != null;
    private static final KnownNoise UNKNOWN = new KnownNoise(Double.NaN, 0, 0, false);

    /** Each run draws its own size and direction. The target ends at (0, 0). */
    private enum Geometry {
        AROUND,
        PASSING,
        FOUR_STATIONS,
        CIRCLING_A_SHIP
    }

    private enum Noise {
        WHITE(0),
        AR_30(0.3),
        AR_60(0.6),
        AR_90(0.9),
        AR_98(0.98),
        STRETCH_BIAS(0),
        STATION_BIAS(0),
        HEAVY_TAILS(0),
        COMMON_OFFSET(0);

        final double correlation;

        Noise(double correlation) {
            this.correlation = correlation;
        }
    }

    /** The constants of the error models were chosen on other seeds. */
    private final Random random = new Random(Long.getLong("whokeyed.locate.seed", 2028));

    @Test
    void threeBearingsGiveTheEllipseOfFishersF() {
        List<Observation> seen = observe(Geometry.AROUND, Noise.WHITE, 3, 1);
        Solution.Fix fitted = assertInstanceOf(Solution.Fix.class, locate(seen, Geometry.AROUND, Method.LSE, UNKNOWN));
        KnownNoise given = new KnownNoise(Math.sqrt(3) * fitted.residualRmsDeg(), 0, 0, false);
        Solution.Fix known = assertInstanceOf(Solution.Fix.class, locate(seen, Geometry.AROUND, Method.LSE, given));
        assertEquals(2 * 199.5 / 5.9915, fitted.covariance()[0][0] / known.covariance()[0][0], 0.01);
    }

    @Test
    void independentErrorsAreHeldNineteenTimesInTwenty() {
        List<Double> held = new ArrayList<>();
        for (Method method : List.of(Method.LSE, Method.ROBUST)) {
            for (int count : new int[] {3, 4, 6, 30}) {
                held.add(coverage(Geometry.AROUND, Noise.WHITE, count, method));
                if (STUDY) {
                    held.add(coverage(Geometry.PASSING, Noise.WHITE, count, method));
                    held.add(coverage(Geometry.CIRCLING_A_SHIP, Noise.WHITE, count < 30 ? count + 2 : count, method));
                }
            }
        }
        assertEquals(
                0.95,
                held.stream().mapToDouble(share -> share).average().orElseThrow(),
                0.02 + chance() / Math.sqrt(held.size()));
        held.forEach(share -> assertEquals(0.95, share, 0.02 + chance()));
    }

    @Test
    void sharedErrorsAreHeldNineTimesInTen() {
        List<Double> held =
                new ArrayList<>(List.of(coverage(Geometry.FOUR_STATIONS, Noise.STATION_BIAS, 40, Method.LSE)));
        for (Noise noise : List.of(Noise.AR_30, Noise.AR_60, Noise.AR_90, Noise.AR_98, Noise.STRETCH_BIAS)) {
            held.add(coverage(Geometry.PASSING, noise, 200, Method.LSE));
            if (STUDY) {
                held.add(coverage(Geometry.PASSING, noise, 60, Method.ROBUST));
            }
        }
        held.forEach(share -> assertTrue(share > 0.9 - chance(), held::toString));
    }

    @Test
    void whereFewBearingsOrUnassumedErrorsLimitIt() {
        assumeTrue(STUDY, "a long study");
        for (Noise noise : Noise.values()) {
            Geometry geometry = noise == Noise.STATION_BIAS ? Geometry.FOUR_STATIONS : Geometry.PASSING;
            coverage(geometry, noise, 12, Method.LSE);
            coverage(geometry, noise, 30, Method.LSE);
            coverage(noise == Noise.STATION_BIAS ? geometry : Geometry.AROUND, noise, 30, Method.LSE);
            coverage(Geometry.CIRCLING_A_SHIP, noise, 100, Method.LSE);
        }
        coverage(Geometry.FOUR_STATIONS, Noise.WHITE, 40, Method.LSE);
        coverage(Geometry.PASSING, Noise.AR_90, 6, Method.LSE);
        assertTrue(coverage(Geometry.PASSING, Noise.HEAVY_TAILS, 4, Method.LSE) > 0.9);
    }

    @Test
    void aPooledSigmaShrinksTheRegionsAndHoldsThoughTheIdsDiffer() {
        for (double spread : new double[] {0, 0.7}) {
            List<List<Observation>> ids = new ArrayList<>();
            List<Solution.Fix> alone = new ArrayList<>();
            for (int id = 0; id < Math.max(200, RUNS); id++) {
                ids.add(observe(Geometry.AROUND, Noise.WHITE, 3, 2 * Math.exp(spread * random.nextGaussian())));
                if (locate(ids.get(id), Geometry.AROUND, Method.LSE, UNKNOWN) instanceof Solution.Fix fix) {
                    alone.add(fix);
                }
            }
            PooledSigma pooled = PooledSigma.of(alone).orElseThrow();
            KnownNoise noise = new KnownNoise(pooled.sigmaDeg(), 0, 0, false, pooled.freedom());
            double held = share(
                    ids.stream()
                            .map(seen -> locate(seen, Geometry.AROUND, Method.LSE, noise))
                            .toList(),
                    pooled);
            assertEquals(2, pooled.sigmaDeg(), 0.7);
            assertTrue(pooled.freedom() > 1);
            assertEquals(0.95, held, 0.05);
        }
    }

    /** As for the calls of a stream, whose events state the whole of each bearing's sigma. */
    @Test
    void aStatedSigmaIsOverruledByScatterAndAllowsForAnOffsetThatCallsShare() {
        record Trial(Geometry geometry, Noise noise, int count, double statedDeg) {}
        for (Trial trial : List.of(
                new Trial(Geometry.PASSING, Noise.WHITE, 4, 2),
                new Trial(Geometry.PASSING, Noise.WHITE, 30, 2),
                new Trial(Geometry.PASSING, Noise.WHITE, 30, 0.5),
                new Trial(Geometry.PASSING, Noise.AR_90, 30, 2),
                new Trial(Geometry.PASSING, Noise.COMMON_OFFSET, 30, 2.83),
                new Trial(Geometry.FOUR_STATIONS, Noise.STATION_BIAS, 40, 2.83))) {
            KnownNoise stated = new KnownNoise(trial.statedDeg(), 0, 0, false, 1e4);
            List<Solution> solutions = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                solutions.add(locate(
                        observe(trial.geometry(), trial.noise(), trial.count(), 2),
                        trial.geometry(),
                        STUDY ? Method.ROBUST : Method.LSE,
                        stated));
            }
            assertTrue(share(solutions, trial) > 0.9 - chance(), trial::toString);
        }
    }

    /** Two standard errors of a share near 95%. */
    private static double chance() {
        return 2 * Math.sqrt(0.95 * 0.05 / RUNS);
    }

    private double coverage(Geometry geometry, Noise noise, int count, Method method) {
        List<Solution> solutions = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            solutions.add(
                    locate(observe(geometry, noise, count, random.nextDouble(0.5, 4)), geometry, method, UNKNOWN));
        }
        return share(solutions, List.of(geometry, noise, count, method));
    }

    private static double share(List<Solution> solutions, Object name) {
        double fixes = 0;
        double held = 0;
        for (Solution solution : solutions) {
            if (solution instanceof Solution.Fix fix) {
                double[][] c = fix.covariance();
                double x = fix.state()[0];
                double y = fix.state()[1];
                double distance = (c[1][1] * x * x - 2 * c[0][1] * x * y + c[0][0] * y * y)
                        / (c[0][0] * c[1][1] - c[0][1] * c[0][1]);
                fixes++;
                held += distance < 5.9915 ? 1 : 0;
            }
        }
        System.out.printf("MEASURED %s: %.1f%% of %.0f fixes%n", name, 100 * held / fixes, fixes);
        return held / fixes;
    }

    private static Solution locate(List<Observation> seen, Geometry geometry, Method method, KnownNoise noise) {
        Motion motion = geometry == Geometry.CIRCLING_A_SHIP ? Motion.linear() : Motion.stationary();
        return Locator.locate(seen, motion, method, noise, List.of(), Double.NaN);
    }

    private List<Observation> observe(Geometry geometry, Noise noise, int count, double sigmaDeg) {
        double range = random.nextDouble(300, 3000);
        double turn = random.nextDouble(2 * Math.PI);
        double sweep = random.nextDouble(0.6, 1);
        double[] biases = random.doubles(5).map(unused -> random.nextGaussian()).toArray();
        double serial = random.nextGaussian();
        List<Observation> seen = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double part = k / (count - 1.0);
            double angle = turn
                    + switch (geometry) {
                        case AROUND -> 2 * Math.PI * sweep * k / count;
                        case PASSING -> Math.atan(sweep * (2 * part - 1));
                        case FOUR_STATIONS -> 1.2 * sweep * (k % 4);
                        case CIRCLING_A_SHIP -> 3 * Math.PI * sweep * part;
                    };
            double distance = geometry == Geometry.PASSING
                    ? range / Math.cos(angle - turn)
                    : range * (1 + 0.3 * Math.sin(3 * angle));
            double east = distance * Math.sin(angle);
            double north = distance * Math.cos(angle);
            double shipEast = geometry == Geometry.CIRCLING_A_SHIP ? 0.4 * range * (part - 1) : 0;
            serial = noise.correlation * serial
                    + Math.sqrt(1 - noise.correlation * noise.correlation) * random.nextGaussian();
            double error = switch (noise) {
                case STRETCH_BIAS -> serial + biases[5 * k / count];
                case STATION_BIAS -> serial + biases[k % 4];
                case COMMON_OFFSET -> serial + biases[0];
                case HEAVY_TAILS ->
                    serial
                            / Math.sqrt(random.doubles(3)
                                            .map(unused -> Math.pow(random.nextGaussian(), 2))
                                            .sum()
                                    / 3);
                default -> serial;
            };
            seen.add(new Observation(
                    600 * part, east, north, Math.toDegrees(Math.atan2(shipEast - east, -north)) + sigmaDeg * error));
        }
        return seen;
    }
}
