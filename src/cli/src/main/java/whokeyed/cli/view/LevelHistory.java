package whokeyed.cli.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last half minute of the level trace, as the pieces that the snapshots brought. */
final class LevelHistory {
    private static final double SPAN_S = 31;
    private static final int MOST_BYTES = 256_000;

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Piece(long version, double time, byte[] json) {}

    private final Deque<Piece> pieces = new ArrayDeque<>();
    private int bytes;

    void add(long version, double time, byte[] json) {
        pieces.add(new Piece(version, time, json));
        bytes += json.length;
        // After a step back in time, the oldest pieces lie in the future.
        while (!pieces.isEmpty()
                && (bytes > MOST_BYTES
                        || pieces.getFirst().time() < time - SPAN_S
                        || pieces.getFirst().time() > time)) {
            bytes -= pieces.removeFirst().json().length;
        }
    }

    List<byte[]> since(long version) {
        return pieces.stream()
                .filter(piece -> piece.version() > version)
                .map(Piece::json)
                .toList();
    }
}
