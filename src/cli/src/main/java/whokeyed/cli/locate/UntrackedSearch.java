package whokeyed.cli.locate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;

/**
 * The bearings of calls that matched no target, all taken to be from one caller.
 *
 * <p>The bearings of a call share its site error, so they are not independent. Each call, or each ten seconds of a long
 * one, is therefore boiled down to one observation.
 */
public final class UntrackedSearch {
    private static final double STRETCH_S = 10;
    private static final double OUTLIER_DEG = 15;
    private static final double LEAST_SIGMA_DEG = 0.01;
    private static final double MOST_SIGMA_DEG = 90;

    /** Far more than a stretch can hold, unless its clock stands still. */
    private static final int MOST_SAMPLES = 200;

    /** A search lasts hours, and the stream may run for months. */
    private static final int MOST_OBSERVATIONS = 2000;

    private record Sample(double time, Place place, double bearingDeg) {}

    private final boolean everyCall;
    private final Case caller = new Case(null);
    private final List<Sample> stretch = new ArrayList<>();
    private Event.@Nullable Call verdict;
    private long unplaced;

    /** With {@code everyCall}, those that matched a target are used too. */
    public UntrackedSearch(boolean everyCall) {
        this.everyCall = everyCall;
    }

    /** Takes a call, whole or so far, and says whether there is a new observation. */
    public boolean take(Event.Call call) {
        // The end of the call before may have been dropped from the stream.
        boolean news = verdict != null && call.start() > verdict.end() && endStretch();
        verdict = call;
        Event.Bearing latest = call.latest();
        if (latest != null && latest.lat() != null && latest.lon() != null && Math.abs(latest.lat()) <= 90) {
            stretch.add(new Sample(latest.time(), new Place(latest.lat(), latest.lon()), latest.bearingDeg()));
        } else if (!call.hasEnded()) {
            unplaced++;
        }
        if (call.hasEnded() || isStretchFull()) {
            news |= endStretch();
        }
        return news;
    }

    /** The fix from the observations so far, as {@code locate --json} gives it. Any thread may work it out, later. */
    public Supplier<ObjectNode> fix() {
        Case sofar = caller.copy();
        return () -> new Assumptions().solveSearch(sofar).json();
    }

    Case caller() {
        return caller;
    }

    /** How many bearings came without own position. */
    long unplaced() {
        return unplaced;
    }

    /** Says whether that made a new observation. */
    boolean endStretch() {
        boolean news = false;
        if (!stretch.isEmpty()
                && verdict != null
                && (everyCall ? verdict.bearingDeg() != null : verdict.matchedNothing())) {
            observe();
            learnSigma(verdict);
            news = true;
        }
        stretch.clear();
        return news;
    }

    private boolean isStretchFull() {
        return stretch.size() == MOST_SAMPLES
                || (!stretch.isEmpty()
                        && Math.abs(stretch.get(stretch.size() - 1).time()
                                        - stretch.get(0).time())
                                > STRETCH_S);
    }

    /** Averages the samples that lie near the most central one. */
    private void observe() {
        Sample middle = stretch.stream()
                .min(Comparator.comparingDouble(a -> stretch.stream()
                        .mapToDouble(b -> Math.abs(turnDeg(a, b)))
                        .sum()))
                .orElseThrow();
        List<Sample> kept = stretch.stream()
                .filter(sample -> Math.abs(turnDeg(middle, sample)) < OUTLIER_DEG)
                .toList();
        double time = 0;
        double lat = 0;
        double lon = middle.place().lon();
        double bearingDeg = middle.bearingDeg();
        for (Sample sample : kept) {
            time += sample.time() / kept.size();
            lat += sample.place().lat() / kept.size();
            lon += PlaneVector.wrap(sample.place().lon() - middle.place().lon()) / kept.size();
            bearingDeg += turnDeg(middle, sample) / kept.size();
        }
        if (caller.observations.size() == MOST_OBSERVATIONS) {
            caller.observations.remove(0);
        }
        caller.add(time, new Place(lat, lon), bearingDeg);
    }

    /** A long call's stated error covers more than one stretch, so only its first says what a stretch is worth. */
    private void learnSigma(Event.Call call) {
        Double stated = call.bearingSigmaDeg();
        if (stated == null) {
            return;
        }
        double sigmaDeg = Math.max(LEAST_SIGMA_DEG, Math.min(MOST_SIGMA_DEG, stated));
        if (Double.isNaN(caller.sigmaDeg)) {
            caller.sigmaDeg = sigmaDeg;
        } else if (stretch.get(0).time() - call.start() < STRETCH_S) {
            caller.sigmaDeg += (sigmaDeg - caller.sigmaDeg) / caller.observations.size();
        }
    }

    private static double turnDeg(Sample from, Sample to) {
        return PlaneVector.wrap(to.bearingDeg() - from.bearingDeg());
    }
}
