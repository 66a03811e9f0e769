package whokeyed.benchmarks;

import org.jspecify.annotations.Nullable;

/** What was measured for one row. */
record BenchmarkResult(
        BenchmarkRow row, Jit compiler, Cost ours, @Nullable Cost peer) {
    /** Peer time / our time, or NaN with no peer. */
    double ratio() {
        return peer == null ? Double.NaN : peer.ns() / ours.ns();
    }
}
