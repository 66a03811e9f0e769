package whokeyed.cli.filter;

import java.util.ArrayDeque;
import java.util.Deque;

/** Numbers that wait their turn. Kept in blocks, so ten million need no copying, and memory returns as they leave. */
final class Backlog {
    private static final int BLOCK = 1 << 13;

    private final Deque<double[]> blocks = new ArrayDeque<>();
    private long added;
    private long removed;

    void add(double number) {
        if (added % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        blocks.getLast()[(int) (added++ % BLOCK)] = number;
    }

    double remove() {
        double number = blocks.getFirst()[(int) (removed++ % BLOCK)];
        if (removed % BLOCK == 0) {
            blocks.removeFirst();
        }
        return number;
    }

    int size() {
        return Math.toIntExact(added - removed);
    }

    double[] toArray() {
        double[] all = new double[size()];
        int from = (int) (removed % BLOCK);
        int filled = 0;
        for (double[] block : blocks) {
            int count = Math.min(BLOCK - from, all.length - filled);
            System.arraycopy(block, from, all, filled, count);
            filled += count;
            from = 0;
        }
        return all;
    }
}
