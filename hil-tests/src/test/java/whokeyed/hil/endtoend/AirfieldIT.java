package whokeyed.hil.endtoend;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.Scenarios;
import whokeyed.hil.sweep.ReliabilityBin;
import whokeyed.hil.sweep.Scorecard;
import whokeyed.hil.sweep.ScoredCalls;
import whokeyed.hil.sweep.Sweep;
import whokeyed.reference.tracking.Place;
import whokeyed.sim.wire.NmeaFraming;

@Tag("slow")
class AirfieldIT {
    private static final int FIRST_SEED = 101;
    private static final int SEEDS = Integer.getInteger("sweep.seeds", 8);
    private static final String LOOPBACK = "127.0.0.1";
    private static final Path DUMP1090 = Path.of("/usr/bin/dump1090-mutability");

    /** The recorded airliner starts near 51.1456 N 7.2443 E, which is 60 km from here on this bearing. */
    private static final Place STATION = new Place(50.75, 6.65);

    private static final double BEARING_DEG =
            STATION.offsetTo(new Place(51.1456, 7.2443)).bearing();
    private static final int FRAMES = 40;

    @TempDir
    private Path folder;

    @Test
    @ExtendWith(LowPriority.class)
    void amongTenAircraftItIsNearlyAsRightAsAnIdealObserverAndHonestAboutIt() throws Exception {
        String source = Scenarios.source("airfield");
        IntFunction<Scenario> bySeed = seed -> Scenarios.parse("airfield", source, OptionalInt.of(seed));
        ScoredCalls calls = new Sweep(
                        FIRST_SEED, Sweep.play(bySeed, FIRST_SEED, SEEDS, Commands.WHOKEYED, (scored, seed) -> {}), 0)
                .all();
        Scorecard card = calls.processor();
        System.out.printf(
                Locale.ROOT,
                "MEASURED airfield: %d calls, %.1f%% right, ideal %.1f%%, %.1f%% stated, %d of %d sure and wrong%n",
                card.calls(),
                100 * card.shareRight(),
                100 * calls.ideal().shareRight(),
                100 * card.meanProbability(),
                card.sure().wrong(),
                card.sure().calls());

        assertThat(card.shareRight()).isGreaterThanOrEqualTo(calls.ideal().shareRight() - 0.03);
        assertThat(card.meanProbability()).isCloseTo(card.shareRight(), within(0.03));
        assertThat(card.sure().wrong()).isLessThanOrEqualTo(card.sure().calls() / 20);
        assertThat(card.bins()).allMatch(ReliabilityBin::isWithinChance);
    }

    @Test
    @Timeout(60)
    void aRealReceiverGivesALiveTrackThatACallIsMatchedTo() throws Exception {
        Path frames = Path.of(System.getProperty("whokeyed.data"), "adsb", "pymodes-frames.csv");
        assumeTrue(Files.exists(frames), "the public recordings are not here");
        assumeTrue(Files.isExecutable(DUMP1090), "dump1090-mutability is not installed");
        int[] ports = Commands.twoFreePorts();
        Path events = folder.resolve("events");
        Process receiver = start(
                folder.resolve("receiver"),
                DUMP1090,
                "--net-only --quiet --net-bind-address " + LOOPBACK
                        + " --net-ro-port 0 --net-bi-port 0 --net-bo-port 0 --net-ri-port " + ports[0]
                        + " --net-sbs-port " + ports[1]);
        try (Socket antenna = connect(ports[0], receiver)) {
            Process processor = start(
                    events,
                    Commands.WHOKEYED,
                    "run --json --snapshots --port - --port tcp://" + LOOPBACK + ":" + ports[1] + " --lat "
                            + STATION.lat() + " --lon " + STATION.lon());
            try {
                // The first frames are sent again until the processor, which takes a while to connect, has them all.
                while (!Files.readString(events).contains("EZY85MH\",\"height_m")) {
                    assertThat(processor.isAlive()).isTrue();
                    send(frames, antenna.getOutputStream());
                }
                call(processor.getOutputStream());
                JsonNode call = awaitCall(events);

                assertThat(call.get("target").asText()).isEqualTo("icao:406B90");
                assertThat(call.get("name").asText()).isEqualTo("EZY85MH");
                assertThat(call.get("probability").asDouble()).isGreaterThan(0.95);
                assertThat(call.get("height_m").asDouble()).isCloseTo(36_000 * 0.3048, within(20.0));
                assertThat(call.has("degraded")).isFalse();
            } finally {
                processor.destroyForcibly().waitFor();
            }
        } finally {
            receiver.destroyForcibly().waitFor();
        }
    }

    private static Process start(Path out, Path program, String arguments) throws IOException {
        List<String> command = Stream.concat(Stream.of(program.toString()), Stream.of(arguments.split(" ")))
                .toList();
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
    }

    private static Socket connect(int port, Process listener) throws IOException, InterruptedException {
        while (true) {
            try {
                return new Socket(LOOPBACK, port);
            } catch (ConnectException notYet) {
                assertThat(listener.isAlive()).isTrue();
                Thread.sleep(50);
            }
        }
    }

    private static void send(Path frames, OutputStream out) throws IOException, InterruptedException {
        for (String row : Files.readAllLines(frames).subList(0, FRAMES)) {
            out.write(("*" + row.split("\"", -1)[1] + ";\n").getBytes(US_ASCII));
            Thread.sleep(25);
        }
    }

    private static void call(OutputStream out) throws IOException, InterruptedException {
        Random noise = new Random(1);
        for (int i = 0; i < 10; i++) {
            out.write(NmeaFraming.sentence(
                    String.format(Locale.ROOT, "PWKYB,%.1f,T,", BEARING_DEG + 2 * noise.nextGaussian())));
            out.flush();
            Thread.sleep(200);
        }
    }

    private static JsonNode awaitCall(Path events) throws IOException, InterruptedException {
        while (true) {
            String printed = Files.readString(events);
            Optional<String> call = printed.substring(0, printed.lastIndexOf('\n') + 1)
                    .lines()
                    .filter(line -> line.startsWith("{\"type\":\"call\""))
                    .findFirst();
            if (call.isPresent()) {
                return new ObjectMapper().readTree(call.get());
            }
            Thread.sleep(100);
        }
    }
}
