package whokeyed.reference.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import whokeyed.reference.association.Reading;
import whokeyed.reference.association.ReferenceDiscriminant;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.ReferenceRadarNoise;

/**
 * What the processor should conclude from a series of measurements. Give them in the order that it took them, with
 * times in seconds that never go back. Angles are degrees, distances metres, and NaN is a value not given.
 */
public final class ReferencePipeline {
    private final ReferenceStation station;
    private final Platform platform = new Platform();
    private final ReferenceFinderModel finder;
    private final ReferenceRadarNoise radarNoise;
    private final ReferenceTrackTable tracks;
    private final ReferenceCalls calls;
    private final Map<Integer, ReferenceChannel> channels = new HashMap<>();
    private double carrierSilentAt = Double.POSITIVE_INFINITY;

    /** A pipeline that has seen nothing yet. */
    public ReferencePipeline(ReferenceStation station) {
        this.station = station;
        finder = new ReferenceFinderModel(station.errors());
        radarNoise = new ReferenceRadarNoise(station.radarSigma());
        tracks = new ReferenceTrackTable(platform, station, radarNoise);
        calls = new ReferenceCalls(
                new ReferenceDiscriminant(
                        finder,
                        station.finder().smoothFinder(),
                        station.finder().batch()),
                tracks);
    }

    /** Takes a level frame, timed at its last sample, and returns each sample's probability of the high level. */
    public double[] levels(double time, int channel, int counter, double[] samples) {
        advance(time);
        TelegraphModel model = Objects.requireNonNull(station.levels(), "the station has no level model");
        if (channel == 0) {
            keepCarrierAlive(time, samples.length);
        }
        return channels.computeIfAbsent(
                        channel,
                        c -> new ReferenceChannel(model, station.levelRateHz(), station.lag(), c == 0 ? calls : null))
                .take(time, counter, samples);
    }

    /**
     * Takes another detector's word in place of a level frame of so many samples: the carrier has been on, or off, up to
     * a time that never goes back.
     */
    public void carrier(double time, int samples, boolean on, double until) {
        advance(time);
        keepCarrierAlive(time, samples);
        calls.carrier(on, until);
    }

    private void keepCarrierAlive(double time, int samples) {
        carrierSilentAt = time + 1 + 2 * samples / station.levelRateHz();
    }

    /** Takes a bearing, true or from the heading, with its own sigma or NaN for the station's. */
    public void bearing(double time, double degrees, boolean relative, double sigma) {
        advance(time);
        double bearing = degrees + (relative ? platform.headingAt(time) : 0);
        if (!Double.isNaN(bearing)) {
            calls.bearing(new Reading(time, bearing, platform.bowAt(time), sigma));
        }
    }

    public void radar(double time, RadarReport report) {
        advance(time);
        tracks.radar(time, report);
    }

    /** Takes an AIS position, with speed in metres a second. Own position must have been given first. */
    public void ais(double time, int mmsi, double lat, double lon, double speed, double course) {
        advance(time);
        tracks.ais(time, mmsi, new Place(lat, lon), speed, course);
    }

    public void heading(double time, double degrees) {
        advance(time);
        platform.heading(time, degrees);
    }

    /** Takes own position, speed in metres a second, and course. With no course the platform is at rest. */
    public void fix(double time, double lat, double lon, double speed, double course) {
        advance(time);
        platform.fix(time, new Place(lat, lon));
        platform.velocity(Double.isNaN(speed + course) ? PlaneVector.ZERO : PlaneVector.polar(speed, course));
    }

    /** Ends the input, and so any open call. */
    public void finish() {
        advance(Double.POSITIVE_INFINITY);
        channels.values().forEach(ReferenceChannel::drain);
    }

    /** Every smoothed probability of a channel so far, one for each sample received. */
    public List<Double> smoothed(int channel) {
        return channels.containsKey(channel) ? channels.get(channel).smoothed() : List.of();
    }

    /** The calls that have ended. */
    public List<Call> calls() {
        return calls.finished();
    }

    /** What has been learned of the direction finder. */
    public ReferenceFinderModel finder() {
        return finder;
    }

    /** The error of a radar's bearing, as given or learned. */
    public double radarSigma() {
        return radarNoise.sigma();
    }

    private void advance(double time) {
        if (time > carrierSilentAt + ReferenceCalls.TIE) {
            carrierSilentAt = Double.POSITIVE_INFINITY;
            if (channels.containsKey(0)) {
                channels.get(0).drain();
            }
            calls.carrierUnknown();
        }
        calls.expire(time);
    }
}
