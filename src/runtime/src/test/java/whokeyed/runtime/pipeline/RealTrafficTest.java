package whokeyed.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whokeyed.dsp.math.Q32;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Log;
import whokeyed.runtime.decode.Decoder;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.settings.Setting;

/**
 * Real AIS traffic with simulated bearings. A vessel's true position is interpolated between its reports, which takes
 * the next one, unseen by the processor. After its last it keeps its reported course and speed.
 */
class RealTrafficTest {
    private static final int RUNS = Integer.getInteger("traffic.runs", 1);
    private static final int UNJUDGED = 100;
    /** The recording is played again and again, with time between for its tracks to end. */
    private static final int PASSES = 20;

    private static final int PASS_PERIOD_S = 1000;

    private record Report(Place place, double speed, double course) {}

    private final SplittableRandom random = new SplittableRandom(14);
    private Score score = new Score(UNJUDGED);
    private final TreeMap<Integer, StringBuilder> linesBySecond = new TreeMap<>();
    private final TreeMap<Integer, Place> own = new TreeMap<>();
    private final Map<String, TreeMap<Integer, Report>> vessels = new TreeMap<>();

    /**
     * One run of each kind cannot tell two points, so the kinds are judged together. The target is two points behind the
     * observer. The harbour misses it, and is held to its figure in docs/design/finder.md.
     */
    @ParameterizedTest
    @CsvSource({"gpsd-ais-nmea.log, 2.2", "signalk-gofree-merrimac.log, 2"})
    void withNoFlagsItIsNearlyAsRightAsAnIdealObserverAndHonestAboutIt(String name, double behind) throws IOException {
        Path file = Path.of(System.getProperty("whokeyed.data"), "nmea", name);
        assumeTrue(Files.exists(file), "the public recordings are not here");
        read(file);
        Score all = new Score(UNJUDGED);
        for (FinderKind finder : FinderKind.values()) {
            score = new Score(UNJUDGED);
            for (int run = 0; run < RUNS; run++) {
                Log log = new Log().set(Setting.CHANNELS, 1).set(Setting.MAX_TARGETS, 200);
                for (int pass = 0; pass < PASSES; pass++) {
                    pass(log, pass * PASS_PERIOD_S, finder);
                }
                score.add(log.replay().events("call"));
            }
            System.out.printf("MEASURED %s, %s: %s%n", name, finder, score);
            all.add(score);
        }
        System.out.printf("MEASURED %s, %d vessels, all finders: %s%n", name, vessels.size(), all);
        assertThat(all.pointsBehindIdeal()).isLessThanOrEqualTo(behind);
        assertThat(all.pointsAheadOfNearest()).isNotNegative();
        assertThat(all.percentOfSureWrong()).isLessThanOrEqualTo(5);
        assertThat(all.pointsOverconfident()).isBetween(-3.0, 3.0);
        assertThat(all.worstBinSigmas()).isLessThan(3.3);
    }

    private void pass(Log log, int startS, FinderKind finder) {
        for (int second = 0; second <= linesBySecond.lastKey(); second++) {
            for (String line : linesBySecond
                    .getOrDefault(second, new StringBuilder())
                    .toString()
                    .lines()
                    .toList()) {
                log.tag(startS + second).raw(line + "\n");
            }
            // The reports of a call's seconds would have to be interleaved with it; they follow it instead.
            if (second >= 30 && second % 5 == 0) {
                call(log, startS, second, finder);
            }
        }
    }

    private void call(Log log, int startS, int second, FinderKind finder) {
        int count = random.nextInt(10, 20);
        double middle = second + 0.1 * (count - 1);
        Place here = own.floorEntry(second).getValue();
        Map<String, Double> truths = new TreeMap<>();
        Map<String, Double> reported = new HashMap<>();
        vessels.forEach((id, reports) -> {
            var last = reports.floorEntry(second);
            if (last != null && here.offsetTo(last.getValue().place()).length() < 200_000) {
                var next = reports.higherEntry(second);
                var from = here.offsetTo(last.getValue().place());
                var velocity = next == null
                        ? PlaneVector.polar(
                                last.getValue().speed(), last.getValue().course())
                        : here.offsetTo(next.getValue().place())
                                .minus(from)
                                .times(1.0 / (next.getKey() - last.getKey()));
                truths.put(id, from.plus(velocity.times(middle - last.getKey())).bearing());
                reported.put(id, from.bearing());
            }
        });
        List<String> ids = new ArrayList<>(truths.keySet());
        String caller = random.nextDouble() < Score.UNTRACKED ? Score.NONE : ids.get(random.nextInt(ids.size()));
        double[] bearings = finder.call(truths.getOrDefault(caller, random.nextDouble(-180, 180)), count, random);
        double mean = Arrays.stream(bearings).average().orElseThrow();
        log.bearings(startS + second, bearings);
        DoubleUnaryOperator likelihood = finder.likelihood(bearings);
        truths.replaceAll((id, bearing) -> likelihood.applyAsDouble(bearing));
        reported.replaceAll((id, bearing) -> mean - bearing);
        score.expect(caller, truths, reported);
    }

    private void read(Path file) throws IOException {
        int[] second = {0};
        Decoder decoder = new Decoder(new Reports() {
            private long firstUs = -1;

            @Override
            public void utc(long day, long timeOfDayUs) {
                firstUs = firstUs < 0 ? timeOfDayUs : firstUs;
                second[0] = Math.max(second[0], (int) ((timeOfDayUs - firstUs) / 1_000_000));
            }

            @Override
            public void position(long lat, long lon) {
                own.put(second[0], new Place(Q32.toDouble(lat), Q32.toDouble(lon)));
            }

            @Override
            public void target(TargetReport r) {
                if (r.lat != ABSENT) {
                    boolean moving = r.speed > Q32.of(0.16) && r.course != ABSENT;
                    vessels.computeIfAbsent(String.format(Locale.ROOT, "ais:%09d", r.number), id -> new TreeMap<>())
                            .put(
                                    second[0],
                                    new Report(
                                            new Place(Q32.toDouble(r.lat), Q32.toDouble(r.lon)),
                                            moving ? Q32.toDouble(r.speed) : 0,
                                            moving ? Q32.toDouble(r.course) : 0));
                }
            }
        });
        for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
            if (line.startsWith("!AIVDM") || line.startsWith("$GPRMC")) {
                decoder.feed((line + "\n").getBytes(StandardCharsets.ISO_8859_1), 0, line.length() + 1);
                linesBySecond
                        .computeIfAbsent(second[0], s -> new StringBuilder())
                        .append(line)
                        .append('\n');
            }
        }
    }
}
