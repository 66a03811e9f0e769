package whokeyed.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import whokeyed.dsp.telegraph.Detector;
import whokeyed.dsp.telegraph.LevelModel;
import whokeyed.dsp.telegraph.Smoother;
import whokeyed.dsp.telegraph.WonhamBank;
import whokeyed.dsp.telegraph.WonhamFilter;

/**
 * A sample to its posterior, for a signal two sigmas high that switches every few hundred samples. The peer is spared
 * what the kernels also do: it is handed doubles, never meets a missing sample, and would overflow on an outlier.
 */
@State(Scope.Thread)
public class WonhamBenchmark {
    static final int CHANNELS = 64;
    static final int BLOCK = 64;
    /** Too many for a branch predictor to learn. */
    static final int BLOCKS = 1024;

    private static final LevelModel MODEL = new LevelModel(400, 600, 100, 100, 0.002, 0.004);

    private final long[][] stream = new long[BLOCKS][BLOCK];
    private final long[][] frames = new long[BLOCKS][CHANNELS];
    private final double[][] peerStream = new double[BLOCKS][];
    private final double[][] peerFrames = new double[BLOCKS][];
    private final long[] posteriors = new long[BLOCK];
    private final double[] peerPosteriors = new double[BLOCK];

    private final WonhamFilter filter = new WonhamFilter(MODEL);
    private final WonhamFilter[] filters = new WonhamFilter[CHANNELS];
    private final WonhamBank bank = new WonhamBank(MODEL, CHANNELS);
    private final Smoother smoother = new Smoother(filter, 200);
    private final Detector learner = new Detector();
    private final OddsFilter peer = new OddsFilter(MODEL, CHANNELS);
    private int next;

    /** Draws one long stream, and one for each channel. */
    public WonhamBenchmark() {
        SplittableRandom random = new SplittableRandom(1);
        boolean[] high = new boolean[CHANNELS + 1];
        for (int block = 0; block < BLOCKS; block++) {
            for (int i = 0; i < BLOCK; i++) {
                stream[block][i] = draw(random, high, CHANNELS);
                frames[block][i] = draw(random, high, i);
            }
            peerStream[block] = Arrays.stream(stream[block]).asDoubleStream().toArray();
            peerFrames[block] = Arrays.stream(frames[block]).asDoubleStream().toArray();
        }
        Arrays.setAll(filters, channel -> new WonhamFilter(MODEL));
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public long[] ours() {
        long[] samples = stream[nextBlock()];
        for (int i = 0; i < BLOCK; i++) {
            posteriors[i] = filter.update(samples[i]);
        }
        return posteriors;
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double[] doubles() {
        peer.updateOne(peerStream[nextBlock()], peerPosteriors);
        return peerPosteriors;
    }

    @Benchmark
    @OperationsPerInvocation(CHANNELS)
    public long[] bank() {
        bank.update(frames[nextBlock()], posteriors);
        return posteriors;
    }

    /** As {@code whokeyed run} has them, since each of its channels may have a model of its own. */
    @Benchmark
    @OperationsPerInvocation(CHANNELS)
    public long[] separateFilters() {
        long[] samples = frames[nextBlock()];
        for (int channel = 0; channel < CHANNELS; channel++) {
            posteriors[channel] = filters[channel].update(samples[channel]);
        }
        return posteriors;
    }

    @Benchmark
    @OperationsPerInvocation(CHANNELS)
    public double[] bankOfDoubles() {
        peer.updateAll(peerFrames[nextBlock()], peerPosteriors);
        return peerPosteriors;
    }

    /** The filter and the smoother behind it. */
    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public long[] smoother() {
        long[] samples = stream[nextBlock()];
        for (int i = 0; i < BLOCK; i++) {
            filter.update(samples[i]);
            posteriors[i] = smoother.update() ? smoother.probability() : 0;
        }
        return posteriors;
    }

    /** The whole detector, learning its model as it goes. */
    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public long[] learner() {
        long[] samples = stream[nextBlock()];
        for (int i = 0; i < BLOCK; i++) {
            learner.update(samples[i]);
            posteriors[i] = learner.filtered();
        }
        return posteriors;
    }

    private int nextBlock() {
        return next++ & (BLOCKS - 1);
    }

    private static long draw(SplittableRandom random, boolean[] high, int channel) {
        high[channel] ^= random.nextDouble() < (high[channel] ? MODEL.fall() : MODEL.rise());
        return Math.round(random.nextGaussian(high[channel] ? MODEL.high() : MODEL.low(), MODEL.sigmaLow()));
    }
}
