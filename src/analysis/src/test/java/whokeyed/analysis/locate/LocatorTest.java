package whokeyed.analysis.locate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LocatorTest {
    private static final int RUNS = Integer.getInteger("whokeyed.locate.runs", 10);
    private static final KnownNoise UNKNOWN = new KnownNoise(Double.NaN, 0, 0, false);

    /** A position at each time from 0 to 600 s. */
    private interface Track {
        double[] at(double time);
    }

    private static final Track AT_REST = t -> new double[] {0, 0};
    private static final Track STRAIGHT = t -> new double[] {0, 5 * t};
    private static final Track DOG_LEG = t -> new double[] {8 * Math.min(t, 600 - t), 3 * t};
    private static final Track CIRCLING = t -> new double[] {900 * Math.sin(t / 40), 900 * Math.cos(t / 40)};
    private static final Track SHIP = t -> new double[] {-1000 + 6 * t, 5000};
    private static final Track RAFT = t -> new double[] {0, 5000};

    private final Random random = new Random(1);

    @Test
    void lenthsExampleGivesHisFixes() throws IOException {
        Path file = Path.of(System.getProperty("whokeyed.data", ""), "bearings", "telemetr-lenth.dat");
        assumeTrue(Files.exists(file), "the public recordings are absent");
        List<Observation> seen = new ArrayList<>();
        for (String line : Files.readAllLines(file).subList(1, 9)) {
            double[] row = Arrays.stream(line.trim().split(" +"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            seen.add(new Observation(0, row[1], row[2], row[3]));
        }
        Solution.Fix robust =
                fix(Locator.locate(seen, Motion.stationary(), Method.ROBUST, UNKNOWN, List.of(), Double.NaN));
        Solution.Fix dragged = fix(locate(seen, Motion.stationary()));
        seen.remove(5);
        Solution.Fix clean = fix(locate(seen, Motion.stationary()));
        System.out.printf(
                "MEASURED Lenth %s, robust %s%n", Arrays.toString(clean.state()), Arrays.toString(robust.state()));
        assertArrayEquals(new double[] {7.23, 1.98, 0, 0}, clean.state(), 0.005);
        assertTrue(miss(robust, 7.21, 1.97) < 0.05);
        assertTrue(miss(dragged, 7.21, 1.97) > 1);
        assertEquals(1, robust.outliers());
    }

    @Test
    void exactBearingsInAnyOrderGiveEachKindOfPath() {
        Track curve = t -> new double[] {2000 + t * t / 200, 4000 - 2 * t};
        Track turning = t -> new double[] {2000 + 4 * Math.min(t, 300), 4000 + 3 * Math.max(0, t - 300)};
        assertState(new double[] {0, 5000, 0, 0}, RAFT, Motion.stationary());
        assertState(new double[] {2600, 5000, 6, 0}, SHIP, Motion.linear());
        assertState(new double[] {3800, 2800, 6, -2}, curve, Motion.polynomial(2));
        assertState(new double[] {3200, 4900, 0, 3}, turning, Motion.legs(List.of(300.0, 900.0)));
    }

    @Test
    void targetsAllRoundAreFoundWithoutAGuess() {
        int held = 0;
        for (int run = 0; run < RUNS; run++) {
            double angle = random.nextDouble(2 * Math.PI);
            double[] end = {
                4000 * Math.sin(angle), 4000 * Math.cos(angle), random.nextDouble(-3, 3), random.nextDouble(-3, 3)
            };
            Track target = t -> new double[] {end[0] + end[2] * (t - 600), end[1] + end[3] * (t - 600)};
            held += isWithin(2, fix(locate(observe(CIRCLING, target, 2, 0), Motion.linear())), end[0]) ? 1 : 0;
        }
        assertEquals(0.954, held / (double) RUNS, 3 * Math.sqrt(0.05 / RUNS));
    }

    @Test
    void geometryWithNoRangeIsRefusedWhateverTheNoise() {
        int fixes = 0;
        for (int run = 0; run < RUNS; run++) {
            double sigma = new double[] {0, 0.1, 2}[run % 3];
            double gps = new double[] {0, 0.001, 0.3, 5}[run % 4];
            for (Solution solution : List.of(
                    locate(observe(AT_REST, SHIP, sigma, gps), Motion.linear()),
                    locate(observe(STRAIGHT, SHIP, sigma, gps), Motion.linear()),
                    locate(observe(AT_REST, RAFT, sigma, gps), Motion.stationary()),
                    locate(observe(STRAIGHT, RAFT, sigma, gps), Motion.stationary()))) {
                fixes += solution instanceof Solution.Fix ? 1 : 0;
            }
        }
        System.out.printf("MEASURED false fixes: %d of %d%n", fixes, 4 * RUNS);
        assertTrue(fixes <= 4 * RUNS / 1000);
    }

    @Test
    void bearingsThatCrossOnlyBehindGiveNoFix() {
        List<Observation> seen =
                List.of(new Observation(0, -100, 0, 350), new Observation(0, 0, 0, 0), new Observation(0, 100, 0, 10));
        assertInstanceOf(Solution.Unobservable.class, locate(seen, Motion.stationary()));
    }

    @Test
    void twoBearingsNeedASigma() {
        List<Observation> seen = List.of(new Observation(0, -100, 0, 45), new Observation(0, 100, 0, 315));
        assertInstanceOf(Solution.Unobservable.class, locate(seen, Motion.stationary()));
        assertInstanceOf(Solution.Unobservable.class, locate(List.of(), Motion.stationary()));
        for (Method method : Method.values()) {
            Solution solution = Locator.locate(
                    seen, Motion.stationary(), method, new KnownNoise(1, 1, 1, false), List.of(), Double.NaN);
            assertArrayEquals(new double[] {0, 100, 0, 0}, fix(solution).state(), 1e-6);
        }
    }

    @Test
    void aQuarterOfTheBearingsMayBeOutliers() {
        List<Observation> seen = observe(CIRCLING, SHIP, 1, 0);
        for (int k = 0; k < 120; k += 4) {
            Observation good = seen.get(k);
            seen.set(
                    k,
                    new Observation(
                            good.time(), good.east(), good.north(), good.bearingDeg() + random.nextDouble(15, 345)));
        }
        Solution.Fix fix = fix(Locator.locate(seen, Motion.linear(), Method.ROBUST, UNKNOWN, List.of(), Double.NaN));
        assertEquals(30, fix.outliers());
        assertTrue(isWithin(3, fix, 2600));
    }

    @Test
    void trueLinksLowerTheVarianceAndFalseOnesAreFlagged() {
        List<Observation> seen = observe(DOG_LEG, SHIP, 0.5, 0);
        PathConstraint line = new PathConstraint.Line(0, 5000, 270);
        for (PathConstraint link : List.of(new PathConstraint.Speed(6), new PathConstraint.Course(90), line)) {
            Solution.Fix fix = fix(locate(seen, Motion.linear(), link));
            assertTrue(fix.varianceGain() > 1 && isWithin(3, fix, 2600) && !fix.contradicted(), link.toString());
        }
        Solution.Fix all =
                fix(locate(seen, Motion.linear(), new PathConstraint.Speed(6), new PathConstraint.Course(90), line));
        assertArrayEquals(new double[] {5000, 6, 0}, Arrays.copyOfRange(all.state(), 1, 4), 1e-9);
        for (PathConstraint link : List.of(
                new PathConstraint.Speed(2), new PathConstraint.Course(140), new PathConstraint.Line(0, 7000, 90))) {
            assertTrue(fix(locate(seen, Motion.linear(), link)).contradicted(), link.toString());
        }
    }

    @Test
    void aLinkGivesTheRangeThatTheGeometryLacks() {
        for (Track observer : List.of(AT_REST, STRAIGHT)) {
            for (PathConstraint link : List.of(new PathConstraint.Speed(6), new PathConstraint.Line(0, 5000, 90))) {
                Solution.Fix fix = fix(locate(observe(observer, SHIP, 0.2, 1), Motion.linear(), link));
                assertTrue(isWithin(4, fix, 2600) && !fix.contradicted());
                assertEquals(Double.POSITIVE_INFINITY, fix.varianceGain());
            }
        }
        assertInstanceOf(
                Solution.Unobservable.class,
                locate(observe(AT_REST, SHIP, 0.2, 1), Motion.linear(), new PathConstraint.Course(90)));
    }

    @Test
    void aSpeedThatTwoPathsShareIsCalledAmbiguous() {
        Track slow = t -> new double[] {2000 + t, 3000 + 2 * t};
        Solution solution =
                locate(observe(STRAIGHT, slow, 0.02, 0), Motion.linear(), new PathConstraint.Speed(Math.sqrt(5)));
        assertTrue(
                assertInstanceOf(Solution.Unobservable.class, solution).reason().startsWith("two"));
    }

    @Test
    void linksThatCannotHoldAreRefused() {
        List<Observation> seen = observe(DOG_LEG, SHIP, 1, 0);
        assertThrows(
                IllegalArgumentException.class, () -> locate(seen, Motion.stationary(), new PathConstraint.Speed(1)));
        assertThrows(
                IllegalArgumentException.class,
                () -> locate(seen, Motion.linear(), new PathConstraint.Speed(1), new PathConstraint.Speed(2)));
        assertThrows(
                IllegalArgumentException.class,
                () -> locate(seen, Motion.linear(), new PathConstraint.Course(1), new PathConstraint.Line(0, 0, 9)));
    }

    private void assertState(double[] expected, Track target, Motion motion) {
        List<Observation> seen = observe(CIRCLING, target, 0, 0);
        Collections.shuffle(seen, random);
        for (Method method : Method.values()) {
            assertArrayEquals(
                    expected,
                    fix(Locator.locate(seen, motion, method, UNKNOWN, List.of(), Double.NaN))
                            .state(),
                    1e-4);
        }
    }

    private List<Observation> observe(Track observer, Track target, double sigmaDeg, double gpsM) {
        List<Observation> seen = new ArrayList<>();
        for (int time = 0; time <= 600; time += 5) {
            double[] from = observer.at(time);
            double[] to = target.at(time);
            double bearing =
                    Math.toDegrees(Math.atan2(to[0] - from[0], to[1] - from[1])) + sigmaDeg * random.nextGaussian();
            seen.add(new Observation(
                    time, from[0] + gpsM * random.nextGaussian(), from[1] + gpsM * random.nextGaussian(), bearing));
        }
        return seen;
    }

    private static Solution locate(List<Observation> seen, Motion motion, PathConstraint... links) {
        return Locator.locate(seen, motion, Method.LSE, UNKNOWN, List.of(links), Double.NaN);
    }

    private static Solution.Fix fix(Solution solution) {
        return assertInstanceOf(Solution.Fix.class, solution, solution::toString);
    }

    private static boolean isWithin(double sigmas, Solution.Fix fix, double east) {
        return Math.abs(fix.state()[0] - east) < sigmas * Math.sqrt(fix.covariance()[0][0]);
    }

    private static double miss(Solution.Fix fix, double east, double north) {
        return Math.hypot(fix.state()[0] - east, fix.state()[1] - north);
    }
}
