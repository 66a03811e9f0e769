package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.sweep.Claim;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.reference.tracking.Place;
import whokeyed.sim.wire.NmeaFraming;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.World;

/** The real AIS traffic of 162 vessels, with one to three simulated finders. The processor is told only their places. */
@Tag("slow")
class RealTrafficIT {
    private static final long SEED = Long.getLong("coast.first", 1001);

    /** The recording is played again and again, with time between for its tracks to end. */
    private static final int PASSES = Integer.getInteger("traffic.passes", 20);

    private static final int PASS_PERIOD_S = 1000;
    private static final double SIGMA_DEG = 3;
    private static final double SHARED_DEG = 1;
    private static final double UNTRACKED = 0.15;
    private static final double UNTRACKED_REACH_M = 20_000;

    private record Keyed(String caller, Claim ideal) {}

    @TempDir
    private Path folder;

    private final TreeMap<Long, StringBuilder> log = new TreeMap<>();
    private final TreeMap<Long, Keyed> calls = new TreeMap<>();
    private final List<Place> finders = new ArrayList<>();
    private final Random random = new Random(SEED);

    /** The places that an untracked caller is drawn from, as their bearings from each finder. */
    private final List<double[]> sea = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    @ExtendWith(LowPriority.class)
    void itIsNearlyAsRightAsAnIdealObserverAndHonestAboutIt(int count) throws Exception {
        Path file = Path.of(System.getProperty("whokeyed.data"), "nmea", "signalk-gofree-merrimac.log");
        assumeTrue(Files.exists(file), "the public recordings are not here");
        RecordedTraffic traffic = new RecordedTraffic(file);
        survey(traffic.own.get(0), count);
        for (int pass = 0; pass < PASSES; pass++) {
            long startMs = World.EPOCH.toEpochMilli() + 1000L * PASS_PERIOD_S * pass;
            traffic.lines.forEach((second, lines) -> lines.forEach(line -> say(
                    startMs + 1000L * second,
                    new String(NmeaFraming.timeTag(startMs + 1000L * second), US_ASCII) + line + "\n")));
            for (int second = 30; second <= traffic.lines.lastKey(); second += 5) {
                call(traffic, startMs + 1000L * second, second);
            }
        }
        Scorecard card = replay();
        Scorecard ideal =
                new Scorecard(calls.values().stream().map(Keyed::ideal).toList());
        System.out.printf(
                Locale.ROOT,
                "MEASURED 162 vessels, %d finders: %d calls, %.1f%% right, ideal %.1f%%, %.1f%% stated, %d of %d sure and wrong, %d bins beyond chance%n",
                count,
                card.calls(),
                100 * card.shareRight(),
                100 * ideal.shareRight(),
                100 * card.meanProbability(),
                card.sure().wrong(),
                card.sure().calls(),
                card.binsBeyondChance());
        assertThat(card.shareRight()).isGreaterThanOrEqualTo(ideal.shareRight() - 0.05);
        assertThat(card.sure().wrong()).isLessThanOrEqualTo(card.sure().calls() / 20);
        assertThat(card.bins()).allMatch(ReliabilityBin::isWithinChance);
    }

    /** One finder is at the receiver. The others make a triangle of 9 km with it, to seaward. */
    private void survey(Place station, int count) {
        GeodeticPoint origin = new GeodeticPoint(station.lat(), station.lon());
        finders.addAll(List.of(station, place(origin.sighted(270, 9000)), place(origin.sighted(330, 9000)))
                .subList(0, count));
        for (int i = 0; i < 20_000; i++) {
            Place point = place(
                    origin.sighted(360 * random.nextDouble(), UNTRACKED_REACH_M * Math.sqrt(random.nextDouble())));
            sea.add(finders.stream()
                    .mapToDouble(finder -> finder.offsetTo(point).bearing())
                    .toArray());
        }
    }

    private static Place place(GeodeticPoint point) {
        return new Place(point.latitudeDeg(), point.longitudeDeg());
    }

    private void call(RecordedTraffic traffic, long startMs, int second) {
        int count = random.nextInt(10, 20);
        Map<String, double[]> truths = new TreeMap<>();
        for (int i = 0; i < finders.size(); i++) {
            for (var vessel : traffic.seenFrom(finders.get(i), second, second + 0.1 * (count - 1))
                    .entrySet()) {
                truths.computeIfAbsent(vessel.getKey(), id -> new double[finders.size()])[i] =
                        vessel.getValue().bearing();
            }
        }
        String caller = random.nextDouble() < UNTRACKED
                ? Attribution.NONE
                : List.copyOf(truths.keySet()).get(random.nextInt(truths.size()));
        double[] trueDeg = truths.getOrDefault(caller, sea.get(random.nextInt(sea.size())));
        Random noise = new Random(random.nextLong()); // So that a finder more leaves the calls as they were.
        double[] meansDeg = new double[finders.size()];
        for (int i = 0; i < finders.size(); i++) {
            double centreDeg = trueDeg[i] + SHARED_DEG * noise.nextGaussian();
            for (long timeMs = startMs; timeMs < startMs + 200L * count; timeMs += 200) {
                double bearingDeg = centreDeg + SIGMA_DEG * noise.nextGaussian();
                meansDeg[i] += bearingDeg / count;
                byte[] sentence = NmeaFraming.sentence(
                        "PWKYB," + Math.floorMod(Math.round(10 * bearingDeg), 3600) / 10.0 + ",T,");
                say(
                        timeMs,
                        new String(NmeaFraming.withTime(timeMs, NmeaFraming.withSource("f" + i, sentence)), US_ASCII));
            }
        }
        calls.put(
                startMs,
                new Keyed(
                        caller,
                        observe(caller, truths, meansDeg, SHARED_DEG * SHARED_DEG + SIGMA_DEG * SIGMA_DEG / count)));
    }

    /** Bayes' rule on the true bearings. */
    private Claim observe(String caller, Map<String, double[]> truths, double[] meansDeg, double varianceDeg2) {
        ToDoubleFunction<double[]> likelihood = trueDeg -> {
            double squares = 0;
            for (int i = 0; i < trueDeg.length; i++) {
                double apartDeg = meansDeg[i] - trueDeg[i];
                squares += Math.pow(apartDeg - 360 * Math.rint(apartDeg / 360), 2);
            }
            return Math.exp(-squares / varianceDeg2 / 2);
        };
        Map<String, Double> odds = new TreeMap<>();
        truths.forEach(
                (id, trueDeg) -> odds.put(id, (1 - UNTRACKED) / truths.size() * likelihood.applyAsDouble(trueDeg)));
        odds.put(
                Attribution.NONE,
                UNTRACKED * sea.stream().mapToDouble(likelihood).average().orElseThrow());
        var best = Collections.max(odds.entrySet(), Map.Entry.comparingByValue());
        return new Claim(
                SEED,
                best.getValue() / odds.values().stream().mapToDouble(x -> x).sum(),
                best.getKey().equals(caller));
    }

    private void say(long timeMs, String line) {
        log.computeIfAbsent(timeMs, time -> new StringBuilder()).append(line);
    }

    private Scorecard replay() throws Exception {
        StringBuilder tables = new StringBuilder();
        for (int i = 0; i < finders.size(); i++) {
            tables.append("[finder.f" + i + "]\nlat = " + finders.get(i).lat() + "\nlon = "
                    + finders.get(i).lon() + "\n");
        }
        Files.writeString(folder.resolve("coast.toml"), tables);
        Files.writeString(folder.resolve("coast.log"), String.join("", log.values()), StandardCharsets.ISO_8859_1);
        Commands.Result result =
                Commands.run(600, folder, Commands.WHOKEYED, "replay", "coast.log", "--config", "coast.toml", "--json");
        assertThat(result.exit()).as(result.err()).isZero();
        Map<Long, Claim> claims = new TreeMap<>();
        calls.keySet().forEach(startMs -> claims.put(startMs, new Claim(SEED, 0, false)));
        for (JsonNode event : new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(result.out())
                .readAll()) {
            if (event.path("type").asText().equals("call")) {
                Attribution call = Attribution.of(event, 0);
                var keyed = calls.floorEntry(Math.round(1000 * call.endS()));
                claims.put(
                        keyed.getKey(),
                        new Claim(
                                SEED,
                                call.probability(),
                                call.target().equals(keyed.getValue().caller())));
            }
        }
        return new Scorecard(List.copyOf(claims.values()));
    }
}
