package whokeyed.reference.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.reference.association.Attribution;
import whokeyed.reference.association.Bearing;

/** Opens and closes calls: by the carrier while a level stream is alive, else by the bearings. */
final class Calls {
    /** Half a microsecond keeps rounding from deciding between times that are equal on the processor's clock. */
    static final double TIE = 0.5e-6;

    private static final double GAP = 1;
    private static final double SHORTEST = 0.05;
    private static final double UNTRACKED = 0.15;

    private final Station station;
    private final Picture picture;
    private final List<Call> finished = new ArrayList<>();
    private final Deque<Bearing> waiting = new ArrayDeque<>();
    private @Nullable Attribution open;
    private double start;
    private double end;
    private boolean gated;
    private boolean onCarrier;
    private boolean hadCarrier;

    Calls(Station station, Picture picture) {
        this.station = station;
        this.picture = picture;
    }

    List<Call> finished() {
        return List.copyOf(finished);
    }

    void bearing(Bearing bearing) {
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
            Bearing bearing = waiting.removeFirst();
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

    private Attribution begin(double time) {
        if (open == null) {
            open = new Attribution(
                    station.dfSiteSigma(),
                    UNTRACKED,
                    station.finder().smoothFinder(),
                    station.finder().batch());
            start = time;
            end = time;
            hadCarrier = false;
        }
        return open;
    }

    private void add(Bearing bearing) {
        Attribution call = begin(bearing.time());
        end = Math.max(end, bearing.time());
        int change = call.add(bearing, picture.candidates(start)) ? call.changeOfCaller() : 0;
        if (change > 0) {
            finished.add(new Call(start, call.timeOf(change - 1), call.judge(change, picture.candidates(start))));
            start = call.timeOf(change);
            call.dropFirst(change);
        }
    }

    private void close() {
        if (open != null && !(hadCarrier && end - start < SHORTEST - TIE)) {
            open.flush(picture.candidates(start));
            finished.add(new Call(start, end, open.judge(open.size(), picture.candidates(start))));
        }
        open = null;
        onCarrier = false;
    }
}
