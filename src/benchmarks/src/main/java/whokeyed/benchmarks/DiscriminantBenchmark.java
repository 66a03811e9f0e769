package whokeyed.benchmarks;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import whokeyed.benchmarks.DoubleDiscriminant.Covariance;
import whokeyed.benchmarks.DoubleDiscriminant.Target;
import whokeyed.dsp.association.Candidates;
import whokeyed.dsp.association.Discriminant;
import whokeyed.dsp.association.Smoothing;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.finder.FinderModel;
import whokeyed.dsp.finder.FinderSettings;
import whokeyed.dsp.math.Angles;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.Sighting;
import whokeyed.dsp.tracking.Track;
import whokeyed.dsp.tracking.Vector;

/**
 * A bearing against 100 moving tracks, each extrapolated to its time, over a call of five seconds from a 10 Hz finder.
 * As in the runtime, the probabilities are worked out five times a second.
 */
@State(Scope.Thread)
public class DiscriminantBenchmark {
    static final int TARGETS = 100;
    static final int CALLS = 64;
    private static final int BEARINGS = 50;
    private static final long PERIOD_US = 100_000;
    private static final long START_US = 2_500_000;
    private static final double DF_SIGMA = 3;
    private static final double SPEED_VARIANCE = 4;

    private final double[][] degrees = new double[CALLS][BEARINGS];
    private final int[][] angles = new int[CALLS][BEARINGS];
    /** The vessels lie within this many degrees of arc. When it is small, the gate lets them all through. */
    @Param("360")
    public double sector = 360;

    private Discriminant discriminant;
    private DoubleDiscriminant peer;
    private int next;

    private static final class Tracks implements Candidates {
        final Track[] tracks = new Track[TARGETS];
        final Vector antenna = new Vector();
        final Vector position = new Vector();

        @Override
        public int slots() {
            return TARGETS;
        }

        @Override
        public long generation(int slot, long sinceUs) {
            return 1;
        }

        @Override
        public void sight(int slot, long timeUs, boolean smoothed, Sighting result) {
            tracks[slot].sight(timeUs, antenna, result);
        }

        @Override
        public long range(int slot, long timeUs) {
            tracks[slot].positionAt(timeUs, position);
            return position.length();
        }

        @Override
        public boolean isOnRadarAlone(int slot) {
            return true;
        }
    }

    /** Scatters the vessels from 500 m to 12 km off, and has some of them call. */
    @Setup
    public void scatter() {
        SplittableRandom random = new SplittableRandom(3);
        Q32 q = new Q32();
        Tracks tracks = new Tracks();
        Target[] targets = new Target[TARGETS];
        for (int i = 0; i < TARGETS; i++) {
            RadarPlot seen = RadarPlot.of(
                    random.nextInt(2500) / 1000.0,
                    random.nextDouble(500, 12_000),
                    random.nextDouble(Math.toRadians(sector)));
            targets[i] = target(seen, random.nextDouble(-8, 8), random.nextDouble(-8, 8));
            Plot plot = seen.fixed();
            plot.hasVelocity = true;
            plot.velocity.set(Q32.of(targets[i].eastSpeed()), Q32.of(targets[i].northSpeed()));
            plot.velocityVariance = Q32.of(SPEED_VARIANCE);
            tracks.tracks[i] = new Track(q);
            tracks.tracks[i].start(plot);
        }
        for (int call = 0; call < CALLS; call++) {
            double truth = Math.toDegrees(Math.atan2(targets[call].east(), targets[call].north()));
            for (int i = 0; i < BEARINGS; i++) {
                degrees[call][i] = random.nextGaussian(truth, DF_SIGMA);
                angles[call][i] = Angles.ofDegrees(degrees[call][i]);
            }
        }
        FinderModel finder = new FinderModel(new FinderSettings(DF_SIGMA, 1, 0, 0.15), q);
        discriminant = new Discriminant(tracks, finder, Smoothing.RS, 1, q);
        peer = new DoubleDiscriminant(targets, DF_SIGMA, 1, 0.15);
    }

    @Benchmark
    @OperationsPerInvocation(BEARINGS)
    public Verdict ours() {
        int[] call = angles[next++ % CALLS];
        discriminant.begin(START_US);
        for (int i = 0; i < BEARINGS; i++) {
            discriminant.add(START_US + i * PERIOD_US, call[i], 0, 0);
            if (i % 2 == 1) {
                discriminant.judge();
            }
        }
        return discriminant.verdict();
    }

    @Benchmark
    @OperationsPerInvocation(BEARINGS)
    public double[] doubles() {
        double[] call = degrees[next++ % CALLS];
        peer.begin(START_US * 1e-6);
        for (int i = 0; i < BEARINGS; i++) {
            peer.add((START_US + i * PERIOD_US) * 1e-6, call[i]);
            if (i % 2 == 1) {
                peer.judge();
            }
        }
        return peer.probabilities;
    }

    private static Target target(RadarPlot plot, double eastSpeed, double northSpeed) {
        double sin = Math.sin(plot.bearing());
        double cos = Math.cos(plot.bearing());
        return new Target(
                plot.time(),
                plot.range() * sin,
                plot.range() * cos,
                eastSpeed,
                northSpeed,
                sin,
                cos,
                new Covariance(plot.varianceAlong(), 0, SPEED_VARIANCE),
                new Covariance(plot.varianceAcross(), 0, SPEED_VARIANCE));
    }
}
