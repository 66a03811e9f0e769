package whokeyed.reference.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import whokeyed.reference.association.Reading;
import whokeyed.reference.association.ReferenceDiscriminant;

/** Opens and closes calls: by the carrier while a level stream is alive, else by the bearings. */
final class ReferenceCalls {
    /** Half a microsecond keeps rounding from deciding between times that are equal on the processor's clock. */
    static final double TIE = 0.5e-6;

    private static final double GAP = 1;
    private static final double SHORTEST = 0.05;

    private final ReferenceDiscriminant discriminant;
    private final ReferenceTrackTable tracks;
    private final List<Call> finished = new ArrayList<>();
    private final Deque<Reading> waiting = new ArrayDeque<>();
    private boolean open;
    private double start;
    private double end;
    private boolean gated;
    private boolean onCarrier;
    private boolean hadCarrier;

    ReferenceCalls(ReferenceDiscriminant discriminant, ReferenceTrackTable tracks) {
        this.discriminant = discriminant;
        this.tracks = tracks;
    }

    List<Call> finished() {
        return List.copyOf(finished);
    }

    void bearing(Reading bearing) {
        if (gated) {
            waiting.add(bearing);
        } else {
            expire(bearing.time());
            add(bearing);
        }
    }

    /** The carrier is known to have been on, or off, up to a time. */
    void carrier(boolean on, double until) {
        gated = true;
        if (on) {
            begin(until);
            onCarrier = true;
            hadCarrier = true;
        }
        while (!waiting.isEmpty() && waiting.getFirst().time() < until - TIE) {
            Reading bearing = waiting.removeFirst();
            if (on) {
                add(bearing);
            }
        }
        if (on) {
            end = Math.max(end, until);
        } else if (onCarrier) {
            close();
        }
    }

    void carrierUnknown() {
        gated = false;
        onCarrier = false;
        while (!waiting.isEmpty()) {
            bearing(waiting.removeFirst());
        }
    }

    void expire(double time) {
        if (!onCarrier && time > end + GAP + TIE) {
            close();
        }
    }

    private void begin(double time) {
        if (!open) {
            open = true;
            discriminant.begin();
            tracks.callStart = time;
            start = time;
            end = time;
            hadCarrier = false;
        }
    }

    private void add(Reading reading) {
        begin(reading.time());
        end = Math.max(end, reading.time());
        int change = discriminant.add(reading, tracks.candidates(start)) ? discriminant.changeOfCaller() : 0;
        if (change > 0) {
            double firstEnd = discriminant.timeOf(change - 1);
            finished.add(new Call(start, firstEnd, discriminant.handOver(change, tracks.candidates(start))));
            start = discriminant.timeOf(0);
        }
    }

    private void close() {
        if (open && !(hadCarrier && end - start < SHORTEST - TIE)) {
            finished.add(new Call(start, end, discriminant.end(tracks.candidates(start))));
        }
        tracks.callStart = Double.POSITIVE_INFINITY;
        open = false;
        onCarrier = false;
    }
}
