package whokeyed.benchmarks;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import whokeyed.runtime.pipeline.Pipeline;

/**
 * One step in which much happens at once. There are 256 vessels within 2 km, each on radar and on AIS, so all 512 slots
 * are taken and each track has many neighbours to be told from.
 */
@State(Scope.Thread)
public class WorstStepBenchmark {
    private static final int VESSELS = 256;
    private static final int SCAN = 2048;
    private static final int BEARINGS = 40;

    /** A scan of the radar: what leads up to the measured step, and what arrives in it. */
    private static final class Scan {
        byte[] picture = {};
        byte[] call = {};
        byte[] radar = {};
        byte[] ais = {};
    }

    /** Whether the radar and the AIS receiver each send as many reports as a step takes. */
    @Param("false")
    boolean reports;

    /** Whether a call ends, with its window of bearings full. */
    @Param("false")
    boolean callEnds;

    @Param("NONE")
    Flood flood;

    Pipeline pipeline;
    private final Scan[] scans = new Scan[Fleet.LAP / SCAN];
    private Scan scan = new Scan();
    private byte[] floodBytes;
    private long scansBegun;

    @Setup
    public void start() {
        Fleet fleet = new Fleet(VESSELS, 2000);
        for (int i = 0; i < scans.length; i++) {
            int first = i * SCAN;
            int last = first + SCAN - 1;
            ByteArrayOutputStream picture = new ByteArrayOutputStream();
            ByteArrayOutputStream call = new ByteArrayOutputStream();
            for (int n = 0; n < VESSELS; n++) {
                picture.writeBytes(fleet.radar(n, first));
                picture.writeBytes(fleet.ais(n, first));
            }
            for (int n = 0; callEnds && n < BEARINGS; n++) {
                call.writeBytes(fleet.bearing(i, first));
            }
            scan = new Scan();
            scan.picture = picture.toByteArray();
            scan.call = call.toByteArray();
            if (reports) {
                scan.radar = Flood.fill(n -> fleet.radar(n, last));
                scan.ais = Flood.fill(n -> fleet.ais(n, last));
            }
            scans[i] = scan;
        }
        floodBytes = flood.bytes();
        pipeline = new Pipeline(
                BenchmarkStation.settings(1000, false, 2 * VESSELS),
                List.of("radar", "ais", "other"),
                BenchmarkStation.OUTPUTS);
    }

    /** Not timed. The call is left open, and the next step that is run is beyond its deadline. */
    @Setup(Level.Invocation)
    public void leadUp() {
        scan = scans[(int) (scansBegun % scans.length)];
        pipeline.step(scansBegun * SCAN);
        input(0, scan.picture);
        input(0, scan.call);
        scansBegun++;
    }

    @Benchmark
    public void step() {
        pipeline.step(scansBegun * SCAN - 1);
        input(0, scan.radar);
        input(1, scan.ais);
        input(2, floodBytes);
    }

    private void input(int port, byte[] bytes) {
        pipeline.input(port, bytes, 0, bytes.length);
    }
}
