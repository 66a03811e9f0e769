package whokeyed.cli.locate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;

/**
 * What one finder has heard of one call.
 *
 * <p>Those bearings share a site error, so they are not independent. A finder at rest therefore gives one line for the
 * call, its stated mean. One that moves gives a line for each stretch.
 */
final class FinderBearings {
    private static final double OUTLIER_DEG = 15;
    private static final double LEAST_SIGMA_DEG = 0.01;
    private static final double MOST_SIGMA_DEG = 90;
    private static final double AT_REST_M = 5;

    /** Far more than a stretch can hold, unless its clock stands still. */
    private static final int MOST_SAMPLES = 200;

    private record Sample(double time, Place place, double bearingDeg) {}

    private final List<Sample> stretch = new ArrayList<>();
    private Event.Heard heard;
    private Event.@Nullable Bearing lastSampled;
    private @Nullable Place firstPlace;
    private boolean moved;
    private double stretchSigmaDeg = Double.NaN;

    /** The line that it has given while at rest, which a later mean replaces. */
    private @Nullable TakenBearing given;

    FinderBearings(Event.Heard first) {
        heard = first;
    }

    /** Says whether the finder's place is known. An update repeats the latest bearing of a finder that has no new one. */
    boolean take(Event.Heard news) {
        heard = news;
        Place place = place(news.lat(), news.lon());
        if (place == null) {
            return false;
        }
        firstPlace = firstPlace == null ? place : firstPlace;
        moved |= firstPlace.offsetTo(place).length() > AT_REST_M;
        Event.Bearing latest = news.latest();
        if (latest != null && !latest.equals(lastSampled) && stretch.size() < MOST_SAMPLES) {
            stretch.add(new Sample(latest.time(), place, latest.bearingDeg()));
            lastSampled = latest;
        }
        return true;
    }

    /** Ends a stretch, of a call that is wanted or not, and says whether that has changed the lines. */
    boolean endStretch(Event.Call call, boolean wanted, List<TakenBearing> lines) {
        Double meanDeg = heard.bearingDeg();
        Double stated = heard.bearingSigmaDeg();
        double sigmaDeg = stated == null ? Double.NaN : Math.max(LEAST_SIGMA_DEG, Math.min(MOST_SIGMA_DEG, stated));
        // A long call's stated error covers more than one stretch, so only its first says what a stretch is worth.
        stretchSigmaDeg = Double.isNaN(stretchSigmaDeg) ? sigmaDeg : stretchSigmaDeg;
        boolean usable = wanted && !Boolean.FALSE.equals(heard.agrees());
        boolean news = !moved && given != null && lines.remove(given);
        if (usable && meanDeg != null && firstPlace != null && !(moved && stretch.isEmpty())) {
            given = moved
                    ? average()
                    : new TakenBearing((call.start() + call.end()) / 2, firstPlace, meanDeg, sigmaDeg);
            news = lines.add(given);
        } else {
            given = null;
        }
        stretch.clear();
        return news;
    }

    /** Of the samples that lie near the most central one. */
    private TakenBearing average() {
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
        return new TakenBearing(time, new Place(lat, lon), bearingDeg, stretchSigmaDeg);
    }

    private static @Nullable Place place(@Nullable Double lat, @Nullable Double lon) {
        return lat == null || lon == null || Math.abs(lat) > 90 ? null : new Place(lat, lon);
    }

    private static double turnDeg(Sample from, Sample to) {
        return PlaneVector.wrap(to.bearingDeg() - from.bearingDeg());
    }
}
