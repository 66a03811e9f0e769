package whokeyed.dsp.association;

/** Each target's part in the latest calls, on whatever channel. */
final class RecentShares {
    private final long[] generations;
    private final long[] shares;

    RecentShares(int slots) {
        generations = new long[slots];
        shares = new long[slots];
    }

    /** A slot that stands for another track than before has had no part. */
    void follow(int slot, long generation) {
        if (generations[slot] != generation) {
            generations[slot] = generation;
            shares[slot] = 0;
        }
    }

    long get(int slot) {
        return shares[slot];
    }

    void set(int slot, long share) {
        shares[slot] = share;
    }
}
