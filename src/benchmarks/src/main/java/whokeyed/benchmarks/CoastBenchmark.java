package whokeyed.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import whokeyed.runtime.pipeline.Pipeline;
import whokeyed.runtime.settings.CallSettings;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;
import whokeyed.runtime.settings.Settings;

/**
 * The mean step with many finders and calls. Finders stand in a ring of 8 km, each on its own port, and send 5 bearings a
 * second of every call. Each frequency has a call for 6 s of every 8, and all of them start and end together. Every target is
 * on radar each 2 s.
 */
@State(Scope.Thread)
public class CoastBenchmark {
    static final int CYCLE = 8192;

    private static final int CALL = 6144;
    private static final int SCAN = 2048;
    private static final int BEARING_PERIOD = 200;
    private static final double RING_M = 8000;

    @Param("8")
    int finders;

    @Param("32")
    int calls;

    @Param("512")
    int targets;

    Pipeline pipeline;

    /** By port and step. The radar has the last port. */
    private byte[][][] input;

    private long step;

    @Setup
    public void start() {
        Fleet fleet = new Fleet(targets, 12_000);
        input = new byte[finders + 1][Fleet.LAP][0];
        List<FinderTable> tables = new ArrayList<>();
        for (int finder = 0; finder < finders; finder++) {
            double east = RING_M * Math.sin(2 * Math.PI * finder / finders);
            double north = RING_M * Math.cos(2 * Math.PI * finder / finders);
            tables.add(new FinderTable(
                    "f" + finder,
                    Optional.of("port" + finder),
                    Map.of(Setting.LAT, north / 110_574, Setting.LON, east / 111_319)));
            for (int at = 0; at < Fleet.LAP; at++) {
                int call = (at + 3 * finder) % BEARING_PERIOD / (BEARING_PERIOD / CallSettings.MOST_OPEN);
                if (at % CYCLE < CALL
                        && call < calls
                        && (at + 3 * finder) % BEARING_PERIOD % (BEARING_PERIOD / CallSettings.MOST_OPEN) == 0) {
                    int caller = (at / CYCLE * calls + call) % targets;
                    input[finder][at] =
                            Nmea.bearing(fleet.bearingDeg(caller, at, east, north), 156_025_000 + 25_000L * call);
                }
            }
        }
        for (int number = 0; number < targets; number++) {
            for (int at = number * SCAN / targets; at < Fleet.LAP; at += SCAN) {
                input[finders][at] = fleet.radar(number, at);
            }
        }
        Settings settings =
                new Settings(BenchmarkStation.settings(1000, false, targets).values(), Map.of(), tables);
        pipeline = new Pipeline(
                settings,
                IntStream.rangeClosed(0, finders)
                        .mapToObj(port -> "port" + port)
                        .toList(),
                BenchmarkStation.OUTPUTS);
    }

    /** A whole call on each frequency, and the pause after it. */
    @Benchmark
    @OperationsPerInvocation(CYCLE)
    public void steps() {
        for (int i = 0; i < CYCLE; i++) {
            step();
        }
    }

    void step() {
        pipeline.step(step);
        for (int port = 0; port < input.length; port++) {
            byte[] bytes = input[port][(int) step & (Fleet.LAP - 1)];
            pipeline.input(port, bytes, 0, bytes.length);
        }
        step++;
    }
}
