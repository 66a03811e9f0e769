package whokeyed.benchmarks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of the table. A method is written {@code Class.method}, followed by any JMH parameters as {@code
 * name=value}, with spaces between.
 *
 * @param per what one operation is
 * @param target the least peer time / our time that is wanted, or {@link #NO_TARGET}
 * @param compiler the one that is always used, or null for the user's choice
 */
record BenchmarkRow(
        String name,
        String per,
        String ours,
        @Nullable String peer,
        double target,
        @Nullable Jit compiler) {
    static final double NO_TARGET = 0;

    static BenchmarkRow comparison(String name, String per, String ours, String peer, double target) {
        return new BenchmarkRow(name, per, ours, peer, target, null);
    }

    static BenchmarkRow measurement(String name, String per, String method) {
        return new BenchmarkRow(name, per, method, null, NO_TARGET, null);
    }

    /** A measurement of the whole step, which only means something compiled as {@code whokeyed run} compiles it. */
    static BenchmarkRow step(String name, String method) {
        return new BenchmarkRow(name, "step", method, null, NO_TARGET, Jit.RUN);
    }

    List<String> methods() {
        return peer == null ? List.of(ours) : List.of(ours, peer);
    }

    Jit compilerOr(Jit chosen) {
        return compiler == null ? chosen : compiler;
    }
}
