package whokeyed.reference.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import whokeyed.reference.association.Reading;
import whokeyed.reference.association.ReferenceDiscriminant;
import whokeyed.reference.association.ReferenceViewpoint;
import whokeyed.reference.finder.ReferenceFinderModel;
import whokeyed.reference.telegraph.CarrierEdge;
import whokeyed.reference.telegraph.TelegraphModel;
import whokeyed.reference.telegraph.Weighing;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Platform;
import whokeyed.reference.tracking.ReferenceCandidate;
import whokeyed.reference.tracking.ReferenceRadarNoise;

/**
 * What the processor should conclude from a series of measurements. Give them in the order that it took them, with
 * times in seconds that never go back. Angles are degrees, distances metres, and NaN is a value not given.
 */
public final class ReferencePipeline {
    private final ReferenceStation station;
    private final Platform platform = new Platform();
    private final List<ReferenceAntenna> antennas = new ArrayList<>();
    private final List<ReferenceViewpoint> finders = new ArrayList<>();
    private final ReferenceRadarNoise radarNoise;
    private final ReferenceTrackTable tracks;
    private final ReferenceSwitchboard calls;
    private final Map<Integer, ReferenceChannel> channels = new HashMap<>();
    private double carrierSilentAt = Double.POSITIVE_INFINITY;

    /** A pipeline that has seen nothing yet, with one finder at the station. */
    public ReferencePipeline(ReferenceStation station) {
        this(station, List.of(new FinderSite(station.errors(), null, Double.NaN)));
    }

    /** The same with several finders, whose errors take the place of the station's. */
    public ReferencePipeline(ReferenceStation station, List<FinderSite> sites) {
        this.station = station;
        ReferenceStation.Finder shared = station.finder();
        for (FinderSite site : sites) {
            var antenna = new ReferenceAntenna(site, platform, shared);
            antennas.add(antenna);
            finders.add(new ReferenceViewpoint(new ReferenceFinderModel(site.errors()), antenna::at));
        }
        radarNoise = new ReferenceRadarNoise(station.radarSigma());
        tracks = new ReferenceTrackTable(platform, radarNoise);
        var options = new ReferenceDiscriminant.Options(shared.smoothRadar(), shared.smoothFinder(), shared.batch());
        Map<ReferenceCandidate, Double> recentShares = new HashMap<>();
        calls = new ReferenceSwitchboard(() -> new ReferenceDiscriminant(finders, options, recentShares), tracks);
    }

    /** Takes a level frame, timed at its last sample, and returns each sample's probability of the high level. */
    public double[] levels(double time, int channel, int counter, double[] samples) {
        TelegraphModel model = Objects.requireNonNull(station.levels(), "the station has no level model");
        return levels(
                time,
                channel,
                counter,
                Arrays.stream(samples)
                        .mapToObj(sample -> Weighing.of(model, sample))
                        .toArray(Weighing[]::new));
    }

    /** The same under a model that may change from sample to sample, in place of the station's. */
    public double[] levels(double time, int channel, int counter, Weighing[] samples) {
        advance(time);
        TelegraphModel model = samples[0].model();
        if (channel == 0) {
            keepCarrierAlive(time, samples.length);
        }
        return channels.computeIfAbsent(
                        channel,
                        c -> new ReferenceChannel(
                                model, station.levelRateHz(), station.lag(), c == 0 ? calls.first() : null))
                .take(time, counter, samples);
    }

    /**
     * Takes another detector's word in place of a level frame of so many samples: the carrier has been on, or off, up to
     * a time that never goes back.
     */
    public void carrier(double time, int samples, boolean on, double until) {
        advance(time);
        keepCarrierAlive(time, samples);
        calls.first().carrier(on, until);
    }

    private void keepCarrierAlive(double time, int samples) {
        carrierSilentAt = time + 1 + 2 * samples / station.levelRateHz();
    }

    /** Takes a bearing of the first finder, true or from the heading, with its own sigma or NaN for the finder's. */
    public void bearing(double time, double degrees, boolean relative, double sigma) {
        bearing(time, 0, degrees, relative, sigma);
    }

    /** The same of any finder, by its index. Own position must have been given before a placed finder's. */
    public void bearing(double time, int finder, double degrees, boolean relative, double sigma) {
        bearing(time, finder, Double.NaN, degrees, relative, sigma);
    }

    /** The same on a frequency. */
    public void bearing(double time, int finder, double frequencyHz, double degrees, boolean relative, double sigma) {
        advance(time);
        ReferenceAntenna antenna = antennas.get(finder);
        double bearing = antenna.draw(time, degrees, relative);
        if (!Double.isNaN(bearing)) {
            calls.tune(frequencyHz).bearing(new Reading(finder, time, bearing, antenna.bow(time), sigma));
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

    /** Takes an ADS-B position, with its height above the station. Own position must have been given first. */
    public void aircraftPosition(double time, int address, double lat, double lon, double height) {
        advance(time);
        tracks.aircraftPosition(time, address, new Place(lat, lon), height);
    }

    /** Takes an ADS-B velocity, which counts from the aircraft's next position. */
    public void aircraftVelocity(double time, int address, double speed, double course) {
        advance(time);
        tracks.aircraftVelocity(time, address, speed, course);
    }

    /** Takes a digital selective call, which makes its sender the likelier to speak. An alert's position is not used. */
    public void selectiveCall(double time, int mmsi) {
        advance(time);
        tracks.selectiveCall(time, mmsi);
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

    /** Every edge of a channel so far. */
    public List<CarrierEdge> edges(int channel) {
        return channels.containsKey(channel) ? channels.get(channel).edges() : List.of();
    }

    /** The place of a channel's latest sample in its stream, with gaps counted; -1 before the first. */
    public long latestSample(int channel) {
        return channels.containsKey(channel) ? channels.get(channel).index() : -1;
    }

    /** The calls that have ended, on every frequency, in the order in which they were judged. */
    public List<Call> calls() {
        return calls.finished();
    }

    /** What has been learned of the first direction finder. */
    public ReferenceFinderModel finder() {
        return finder(0);
    }

    /** What has been learned of a direction finder. */
    public ReferenceFinderModel finder(int index) {
        return finders.get(index).model();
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
            calls.first().carrierUnknown();
        }
        calls.expire(time);
        tracks.callStart = calls.openSince();
    }
}
