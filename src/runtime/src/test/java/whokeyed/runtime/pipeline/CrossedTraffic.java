package whokeyed.runtime.pipeline;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.pipeline.FinderSite;
import whokeyed.reference.pipeline.RadarReport;
import whokeyed.reference.pipeline.ReferencePipeline;
import whokeyed.reference.pipeline.ReferenceStation;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.runtime.Ais;
import whokeyed.runtime.Log;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;

/**
 * Seeded traffic and its calls as finders at several places hear them, given alike to a log and to the reference.
 *
 * <p>The reference does not mirror the runtime's scheduling. So bearings are at least 20 ms apart, and no track is
 * reported just as a call ends.
 */
final class CrossedTraffic {
    static final Place STATION = new Place(58.5, 10.5);

    private static final List<Place> PLACES = List.of(STATION, new Place(58.505, 10.59), new Place(58.54, 10.53));
    private static final double[] OFFSETS = {0, 6, -3};
    private static final long[] FREQUENCIES_HZ = {156_800_000, 156_600_000};
    private static final int UNTRACKED = 6;
    private static final int ROUND_S = 15;
    private static final double[] SCANS_S = {0.195, 3.195, 7.195, 11.595};
    private static final int FIRST_MMSI = 257_000_000;

    /** What befalls some of the calls. */
    enum Trouble {
        NONE,
        WRONG_FINDER,
        STEPS,
        TWO_CHANNELS
    }

    private record Vessel(PlaneVector start, double knots, double course) {
        PlaneVector at(double time) {
            return start.plus(PlaneVector.polar(speed() * time, course));
        }

        double speed() {
            return knots * 1852 / 3600;
        }
    }

    private record Message(double time, Runnable send) {}

    final Log log = new Log();
    final ReferencePipeline reference;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("crossing.seed", 8));
    private final List<Vessel> vessels = new ArrayList<>();
    private final List<Message> round = new ArrayList<>();
    private final int finders;
    private final int tracked;
    private final Trouble trouble;

    CrossedTraffic(int finders, boolean given, int tracked, Trouble trouble) {
        this.finders = finders;
        this.tracked = tracked;
        this.trouble = trouble;
        log.set(Setting.LAT, STATION.lat()).set(Setting.LON, STATION.lon());
        if (given) {
            log.set(Setting.DF_SIGMA, 2).set(Setting.DF_SITE_SIGMA, 1);
            log.set(Setting.UNTRACKED, 0.15).set(Setting.RADAR_SIGMA, 0.7);
        }
        List<FinderSite> sites = new ArrayList<>();
        for (int finder = 0; finder < finders; finder++) {
            sites.add(site(finder, given));
        }
        var shared = new ReferenceStation.Finder(0, 0, true, false, 1);
        reference = new ReferencePipeline(
                new ReferenceStation(sites.get(0).errors(), given ? 0.7 : NaN, 1000, null, 0, shared), sites);
        reference.fix(0, STATION.lat(), STATION.lon(), NaN, NaN);
        for (int number = 0; number < tracked + UNTRACKED; number++) {
            var start = new PlaneVector(random.nextDouble(-4000, 9000), random.nextDouble(-5000, 8000));
            vessels.add(new Vessel(start, random.nextInt(1, 9), random.nextInt(360)));
        }
    }

    static String nameOf(int finder) {
        return "df" + finder;
    }

    private FinderSite site(int finder, boolean given) {
        Place place = finder == 0 ? null : PLACES.get(finder);
        Map<Setting<?>, Double> own = new HashMap<>();
        if (place != null) {
            own.putAll(Map.of(Setting.LAT, place.lat(), Setting.LON, place.lon()));
        }
        if (given) {
            own.put(Setting.DF_OFFSET, OFFSETS[finder]);
        }
        log.finder(new FinderTable(nameOf(finder), Optional.empty(), own));
        return new FinderSite(
                given ? new GivenErrors(2, 1, OFFSETS[finder], 0.15) : new GivenErrors(NaN, NaN, NaN, NaN), place, NaN);
    }

    /** Each round has a call on each channel. */
    void play(int rounds) {
        for (int start = 0; start < rounds * ROUND_S; start += ROUND_S) {
            for (int number = 0; number < tracked; number++) {
                for (double scan : SCANS_S) {
                    report(start + scan + 0.2 * (number % 4), number);
                }
            }
            turnTo(start, 37.0 * start % 360);
            int caller = random.nextInt(vessels.size());
            if (caller < tracked && caller % 4 == 0) {
                selectiveCall(start + 0.9, caller);
            }
            call(start + 1, 0, caller, random.nextInt(12, 22));
            if (trouble == Trouble.TWO_CHANNELS) {
                call(start + 2.02, 1, random.nextInt(vessels.size()), random.nextInt(32, 40));
            }
            round.sort(Comparator.comparingDouble(Message::time));
            round.forEach(message -> message.send().run());
            round.clear();
        }
        reference.finish();
    }

    /** One finder may be deaf to a call, and to the start of one that follows it. One may hear another vessel instead, by turns, or from half way, as all may. */
    private void call(double start, int channel, int caller, int length) {
        int deaf = random.nextInt(4 * finders);
        int odd = random.nextInt(2 * finders);
        int other = random.nextInt(vessels.size());
        boolean byTurns = random.nextInt(4) == 0;
        int first = random.nextInt(finders);
        for (int finder = 0; finder < finders; finder++) {
            double error = OFFSETS[finder] + random.nextGaussian();
            for (int i = 0; i < (trouble == Trouble.STEPS ? 2 * length : length); i++) {
                if (finder == deaf && i < length + 8) {
                    continue;
                }
                boolean hearsOther = switch (trouble) {
                    case WRONG_FINDER -> finder == odd && (!byTurns || i % 2 == 0);
                    case STEPS -> (finder == odd || odd >= finders) && i >= length;
                    default -> false;
                };
                double time = start + 0.2 * i + 0.05 * ((first + finder) % finders);
                double seen = trueBearing(
                        finder, vessels.get(hearsOther ? other : caller).at(time));
                bearing(
                        time,
                        finder,
                        channel,
                        random.nextInt(25) == 0 ? random.nextDouble(360) : random.nextGaussian(seen + error, 2));
            }
        }
    }

    private static double trueBearing(int finder, PlaneVector position) {
        return PLACES.get(finder).offsetTo(placeOf(position)).bearing();
    }

    /** A place about so far from the station, on the grid of AIS. Every sensor takes it for the truth. */
    private static Place placeOf(PlaneVector position) {
        return new Place(
                STATION.lat() + Math.round(position.north() * 5.4) / 600_000.0,
                STATION.lon() + Math.round(position.east() * 10.3) / 600_000.0);
    }

    private void bearing(double time, int finder, int channel, double degrees) {
        double sent = compass(degrees);
        // A call that is held open teaches late, which a stated sigma keeps from mattering to the other channel.
        boolean stated = trouble == Trouble.TWO_CHANNELS;
        long hertz = FREQUENCIES_HZ[channel];
        round.add(new Message(time, () -> {
            log.from(nameOf(finder), time, "PWKYB," + sent + (stated ? ",T,2," : ",T,,") + hertz);
            reference.bearing(time, finder, hertz, sent, false, stated ? 2 : NaN);
        }));
    }

    /** One vessel in four is on AIS, and half of those are on the radar too. */
    private void report(double time, int number) {
        Vessel vessel = vessels.get(number);
        Place place = placeOf(vessel.at(time));
        if (number % 4 == 0) {
            String body =
                    Ais.position(1, FIRST_MMSI + number, place.lat(), place.lon(), vessel.knots(), vessel.course());
            round.add(new Message(time, () -> {
                log.from("ais", time, body);
                reference.ais(time, FIRST_MMSI + number, place.lat(), place.lon(), vessel.speed(), vessel.course());
            }));
        }
        if (number % 8 != 0) {
            PlaneVector offset = STATION.offsetTo(place);
            double miles = Math.max(1, Math.round(offset.length() / 1.852)) / 1e3;
            double seen = compass(random.nextGaussian(offset.bearing(), 0.7));
            round.add(new Message(time, () -> {
                log.radar(time, number, miles, seen);
                reference.radar(time, new RadarReport(number, miles * 1852, seen, false, NaN, NaN, false));
            }));
        }
    }

    /** The station's own finder turns with it. The compass is heard all through the round. */
    private void turnTo(int start, double heading) {
        for (int second = start; second < start + ROUND_S; second++) {
            double time = second + 0.19;
            round.add(new Message(time, () -> {
                log.from("compass", time, "HEHDT," + heading + ",T");
                reference.heading(time, heading);
            }));
        }
    }

    private void selectiveCall(double time, int number) {
        round.add(new Message(time, () -> {
            log.at(time, "CDDSC,20,%d0,00,00,26,0000720000,,,,R,", FIRST_MMSI + number);
            reference.selectiveCall(time, FIRST_MMSI + number);
        }));
    }

    private static double compass(double degrees) {
        return Math.floorMod(Math.round(degrees * 100), 36_000) / 100.0;
    }
}
