package whokeyed.reference.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import whokeyed.reference.association.Reading;
import whokeyed.reference.association.ReferenceDiscriminant;

/** Opens and closes the calls on one frequency: by the carrier while a level stream is alive, else by the bearings. */
final class ReferenceCalls {
    /** Half a microsecond keeps rounding from deciding between times that are equal on the processor's clock. */
    static final double TIE = 0.5e-6;

    private static final double GAP = 1;
    private static final double SHORTEST = 0.05;

    private final ReferenceDiscriminant discriminant;
    private final ReferenceTrackTable tracks;
    private final Consumer<Call> finished;
    private final Deque<Reading> waiting = new ArrayDeque<>();
    private boolean open;
    private double opened;
    private double start;
    private double end;
    private boolean gated;
    private boolean onCarrier;
    private boolean hadCarrier;
    private boolean followsCarrier = true;

    /** NaN until a bearing names it. */
    double frequencyHz = Double.NaN;

    ReferenceCalls(ReferenceDiscriminant discriminant, ReferenceTrackTable tracks, Consumer<Call> finished) {
        this.discriminant = discriminant;
        this.tracks = tracks;
        this.finished = finished;
    }

    double end() {
        return end;
    }

    /** When the open call began, through any change of caller, or infinity. */
    double openSince() {
        return open ? opened : Double.POSITIVE_INFINITY;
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
        if (!followsCarrier) {
            return;
        }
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

    /** With a second frequency, nothing says whose the carrier is. */
    void dropCarrier() {
        followsCarrier = false;
        carrierUnknown();
    }

    void expire(double time) {
        if (!onCarrier && time > end + GAP + TIE) {
            close();
        }
    }

    private void begin(double time) {
        if (!open) {
            open = true;
            discriminant.begin(time);
            opened = time;
            start = time;
            end = time;
            hadCarrier = false;
        }
    }

    private void add(Reading reading) {
        begin(reading.time());
        end = Math.max(end, reading.time());
        discriminant.add(reading, tracks.candidates(start)).ifPresent(change -> {
            finished.accept(new Call(start, change.firstEnd(), frequencyHz, change.first()));
            start = change.secondStart();
        });
    }

    private void close() {
        if (open && !(hadCarrier && end - start < SHORTEST - TIE)) {
            finished.accept(new Call(start, end, frequencyHz, discriminant.end(tracks.candidates(start))));
        }
        open = false;
        onCarrier = false;
    }
}
