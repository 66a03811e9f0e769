package whokeyed.cli.view;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** A leaky bucket of wrong passwords for each client. A right password costs nothing. */
final class GuessLimiter {
    static final long GUESS_NS = 500_000_000;
    static final int BURST = 32;

    /** Further clients share one bucket, so more addresses buy neither memory nor guesses. */
    static final int MOST_CLIENTS = 256;

    private static final String OTHERS = "";

    /** What came of a password. */
    enum Verdict {
        RIGHT,
        WRONG,
        /** The bucket is full. To let the right one in now would tell a guesser as much as ever. */
        NOT_TRIED
    }

    /** The wait is until the client's bucket is empty. */
    record Attempt(Verdict verdict, long waitNs) {}

    private final Map<String, Long> emptyAtNs = new HashMap<>();
    private final LongSupplier clockNs;

    GuessLimiter(LongSupplier clockNs) {
        this.clockNs = clockNs;
    }

    /** A client that is known, having had the password before, never shares a bucket. */
    synchronized Attempt attempt(String client, boolean known, BooleanSupplier isRight) {
        long nowNs = clockNs.getAsLong();
        emptyAtNs.values().removeIf(thenNs -> thenNs - nowNs <= 0);
        boolean room = emptyAtNs.size() < MOST_CLIENTS || emptyAtNs.containsKey(client);
        String bucket = known ? "known " + client : room ? client : OTHERS;
        long waitNs = emptyAtNs.getOrDefault(bucket, nowNs) - nowNs + GUESS_NS;
        if (waitNs > BURST * GUESS_NS) {
            return new Attempt(Verdict.NOT_TRIED, 0);
        }
        if (isRight.getAsBoolean()) {
            return new Attempt(Verdict.RIGHT, 0);
        }
        emptyAtNs.put(bucket, nowNs + waitNs);
        return new Attempt(Verdict.WRONG, waitNs);
    }
}
