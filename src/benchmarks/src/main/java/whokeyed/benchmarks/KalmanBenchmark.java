package whokeyed.benchmarks;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import whokeyed.dsp.kalman.KalmanFilter;
import whokeyed.dsp.kalman.KalmanModel;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Plot;
import whokeyed.dsp.tracking.Track;

/** One radar plot into a track: predict, gate and update. The vessel passes 3 km off, seen every 2.5 s or so. */
@State(Scope.Thread)
public class KalmanBenchmark {
    static final int PLOTS = 1024;

    final RadarPlot[] plots = new RadarPlot[PLOTS];
    private final Plot[] fixedPlots = new Plot[PLOTS];
    private final long[][] positions = new long[PLOTS][];

    private final Track track = new Track(new Q32());
    private final EjmlTracker ejml = new EjmlTracker();
    private final KalmanFilter general;
    private HipparchusTracker hipparchus;
    private int index;

    /** Draws the plots, and starts every filter on the first. */
    public KalmanBenchmark() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < PLOTS; i++) {
            double time = 2.5 * i + random.nextInt(100) / 1000.0;
            double east = 5 * time - 6000;
            double north = 3000 + 200 * Math.sin(time / 100);
            plots[i] = RadarPlot.of(
                    time,
                    random.nextGaussian(Math.hypot(east, north), RadarPlot.RANGE_SIGMA),
                    random.nextGaussian(Math.atan2(east, north), RadarPlot.BEARING_SIGMA));
            fixedPlots[i] = plots[i].fixed();
            positions[i] = new long[] {Q32.of(random.nextGaussian(east, 20)), Q32.of(random.nextGaussian(north, 20))};
        }
        track.start(fixedPlots[0]);
        ejml.start(plots[0]);
        hipparchus = new HipparchusTracker(plots[0]);
        general = new KalmanFilter(ejml.state.data, ejml.covariance.get2DData(), constantVelocity());
    }

    @Benchmark
    public Track ours() {
        if (passEnds()) {
            track.start(fixedPlots[0]);
        }
        track.update(fixedPlots[index]);
        return track;
    }

    @Benchmark
    public DMatrixRMaj ejml() {
        if (passEnds()) {
            ejml.start(plots[0]);
        }
        ejml.update(plots[index]);
        return ejml.state;
    }

    @Benchmark
    public RealVector hipparchus() {
        if (passEnds()) {
            hipparchus = new HipparchusTracker(plots[0]);
        }
        return hipparchus.update(plots[index]);
    }

    /** The general square-root filter, with four states and two readings. */
    @Benchmark
    public KalmanFilter general() {
        passEnds();
        general.predict();
        general.update(positions[index]);
        return general;
    }

    /** Moves to the next plot, and returns whether the pass has begun again. */
    private boolean passEnds() {
        boolean ends = index == PLOTS - 1;
        index = ends ? 1 : index + 1;
        return ends;
    }

    private static KalmanModel constantVelocity() {
        return new KalmanModel(
                new double[][] {{0, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}, {0, 0, 0, 0}},
                new double[][] {{0, 0}, {0, 0}, {1, 0}, {0, 1}},
                new double[][] {{RadarPlot.PROCESS_NOISE, 0}, {0, RadarPlot.PROCESS_NOISE}},
                new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}},
                new double[][] {{1000, 0}, {0, 1000}},
                2.5);
    }
}
