package whokeyed.dsp.telegraph;

import java.util.Arrays;
import whokeyed.dsp.math.LogOdds;

/**
 * The two-filter smoother with a fixed lag: the probability that a sample was high, given the {@code lag} after it too.
 *
 * <p>The backward filter over those samples is a product of 2×2 matrices, one for each, kept as Q40 logarithms. The
 * window slides, and a matrix cannot be divided out again, so the product is kept in blocks of half the lag:
 *
 * <pre>
 *   |····· oldest ····|····· middle ·····|···· newest ·····|
 *            └─ tail ─┴───── product ────┴─ head ─┘
 * </pre>
 *
 * Each sample extends the newest block's head by one matrix, and works out one more tail of the middle block for when
 * that becomes the oldest. That is 14 table look-ups at any lag, and never more. The result is exact, to the same
 * limits as the filter's. Memory is 88 bytes for each sample of lag.
 */
public final class Smoother {
    public static final int MAX_LAG = 10_000_000;

    private static final long PADDING = -1;

    private final WonhamFilter filter;
    private final int lag;
    private final int block;
    private final long[] matrices;
    private final long[] forward;
    private final long[] evidence;
    private final long[] indexes;
    private final long[] head = new long[4];
    private final long[] middle = new long[4];
    private long[] oldestTails;
    private long[] middleTails;
    private int newest;
    private int inBlock;
    private int held;
    private long backLow;
    private long backHigh;
    private long logOdds;

    /** Follows a filter, from 0 to {@link #MAX_LAG} samples behind. */
    public Smoother(WonhamFilter filter, int lag) {
        if (lag < 0 || lag > MAX_LAG) {
            throw new IllegalArgumentException("the lag must be from 0 to " + MAX_LAG + " samples");
        }
        this.filter = filter;
        this.lag = lag;
        block = lag / 2;
        matrices = new long[4 * (lag + 1)];
        forward = new long[lag + 1];
        evidence = new long[lag + 1];
        indexes = new long[lag + 1];
        Arrays.fill(indexes, PADDING);
        oldestTails = new long[4 * block];
        middleTails = new long[4 * block];
    }

    /** Smooths a whole record, and returns each sample's probability of the high level in Q32. Not for the step. */
    public static long[] whole(LevelModel model, long[] samples, int count) {
        long[] result = new long[count];
        WonhamFilter forward = new WonhamFilter(model);
        for (int i = 0; i < count; i++) {
            forward.update(samples[i]);
            result[i] = forward.logOdds();
        }
        // A two-state chain looks the same in reverse, so the backward filter is one more of the same.
        WonhamFilter backward = new WonhamFilter(model);
        for (int i = count - 1; i >= 0; i--) {
            backward.update(samples[i]);
            result[i] = LogOdds.probability(
                    result[i] + backward.logOdds() - backward.evidence() - backward.switching.prior());
        }
        return result;
    }

    /** Takes the filter's latest sample, and returns whether there is a result for the sample {@code lag} before it. */
    public boolean update() {
        Switching step = filter.lastStep();
        newest = cell(-1);
        matrices[4 * newest] = step.logStayLow;
        matrices[4 * newest + 1] = step.logRise + filter.evidence();
        matrices[4 * newest + 2] = step.logFall;
        matrices[4 * newest + 3] = step.logStayHigh + filter.evidence();
        forward[newest] = filter.logOdds();
        evidence[newest] = filter.evidence();
        indexes[newest] = filter.index();
        held++;
        return advance();
    }

    /** Moves on without a sample, to bring out those that are still held, and returns whether there is a result. */
    boolean pad() {
        newest = cell(-1);
        Arrays.fill(matrices, 4 * newest, 4 * newest + 4, 0);
        indexes[newest] = PADDING;
        return advance();
    }

    /** The latest result: the probability of the high level, in Q32. */
    public long probability() {
        return LogOdds.probability(logOdds);
    }

    long logOdds() {
        return logOdds;
    }

    long evidence() {
        return evidence[cell(lag)];
    }

    long index() {
        return indexes[cell(lag)];
    }

    /** How many samples still await their result. */
    int held() {
        return held;
    }

    private boolean advance() {
        backLow = 0;
        backHigh = 0;
        if (block > 0) {
            slide();
        }
        if (lag % 2 == 1) {
            stepBack(matrices, cell(lag - 1));
        }
        if (index() == PADDING) {
            return false;
        }
        held--;
        logOdds = forward[cell(lag)] + backHigh - backLow;
        return true;
    }

    /** A block's tail of n matrices is entry n - 1 of its array. */
    private void slide() {
        int middleCell = cell(2 * inBlock + 1);
        if (inBlock == 0) {
            System.arraycopy(matrices, 4 * newest, head, 0, 4);
            System.arraycopy(matrices, 4 * middleCell, middleTails, 0, 4);
        } else {
            multiply(head, 0, matrices, newest, head, 0);
            multiply(matrices, middleCell, middleTails, inBlock - 1, middleTails, inBlock);
        }
        inBlock++;
        stepBack(head, 0);
        stepBack(middle, 0);
        if (inBlock < block) {
            stepBack(oldestTails, block - inBlock - 1);
            return;
        }
        inBlock = 0;
        System.arraycopy(head, 0, middle, 0, 4);
        long[] spare = oldestTails;
        oldestTails = middleTails;
        middleTails = spare;
    }

    /** Carries the backward likelihoods through a matrix. */
    private void stepBack(long[] m, int at) {
        long low = LogOdds.sum(m[4 * at] + backLow, m[4 * at + 1] + backHigh);
        backHigh = LogOdds.sum(m[4 * at + 2] + backLow, m[4 * at + 3] + backHigh);
        backLow = low;
    }

    /** Only ratios matter, so the product is scaled to a first entry of 1, which keeps it in range at any lag. */
    private static void multiply(long[] a, int atA, long[] b, int atB, long[] product, int at) {
        int i = 4 * atA;
        int j = 4 * atB;
        long lowLow = LogOdds.sum(a[i] + b[j], a[i + 1] + b[j + 2]);
        long lowHigh = LogOdds.sum(a[i] + b[j + 1], a[i + 1] + b[j + 3]);
        long highLow = LogOdds.sum(a[i + 2] + b[j], a[i + 3] + b[j + 2]);
        long highHigh = LogOdds.sum(a[i + 2] + b[j + 1], a[i + 3] + b[j + 3]);
        product[4 * at] = 0;
        product[4 * at + 1] = lowHigh - lowLow;
        product[4 * at + 2] = highLow - lowLow;
        product[4 * at + 3] = highHigh - lowLow;
    }

    /** Where the sample that many back is stored. */
    private int cell(int back) {
        int cell = newest - back;
        return cell < 0 ? cell + lag + 1 : cell > lag ? 0 : cell;
    }
}
