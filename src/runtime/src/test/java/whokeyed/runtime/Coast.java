package whokeyed.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import whokeyed.reference.tracking.Place;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.Setting;

/** Writes the log of a station with several finders, among vessels at rest on AIS. Places are metres east and north of it. */
public final class Coast {
    public static final double LAT = 54.5;
    public static final double LON = 10.5;

    private record Line(double time, String text) {}

    public final Log log = new Log().set(Setting.LAT, LAT).set(Setting.LON, LON);
    private final SplittableRandom random = new SplittableRandom(15);
    private final Map<String, Place> finders = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();

    /** Within a few metres over 10 km, which is all that a test needs to say where things are. */
    public static Place place(double east, double north) {
        return new Place(LAT + north / 111_314, LON + east / 64_790);
    }

    /** Declares a finder with a place of its own. */
    public Coast finder(String name, double east, double north) {
        Place place = place(east, north);
        finders.put(name, place);
        log.finder(new FinderTable(name, Optional.empty(), Map.of(Setting.LAT, place.lat(), Setting.LON, place.lon())));
        return this;
    }

    /** A vessel that reports every minute for so long. */
    public Coast vessel(int mmsi, Place place, double seconds) {
        for (double time = 0; time <= seconds; time += 60) {
            say(time, "", "!", Ais.position(1, mmsi, place.lat(), place.lon(), 0, 0));
        }
        return this;
    }

    public Coast sentence(double time, String body) {
        return say(time, "", "$", body);
    }

    /** A finder's bearings of a place at 5 Hz, with an error in all of them and a scatter of 3°. The frequency may be empty. */
    public Coast hear(String finder, double start, double seconds, Place caller, double error, Object frequency) {
        double bearing = initialBearing(finders.getOrDefault(finder, place(0, 0)), caller) + error;
        for (int i = 0; i < Math.round(5 * seconds); i++) {
            long tenths = Math.floorMod(Math.round(10 * random.nextGaussian(bearing, 3)), 3600);
            say(start + 0.2 * i, finder, "$", "PWKYB," + tenths / 10 + "." + tenths % 10 + ",T,," + frequency);
        }
        return this;
    }

    /** Every declared finder hears a caller rightly. */
    public Coast call(double start, double seconds, Place caller) {
        finders.keySet().stream().sorted().forEach(finder -> hear(finder, start, seconds, caller, 0, ""));
        return this;
    }

    /** Puts the lines into the log, in order of time. */
    public Log written() {
        lines.sort(Comparator.comparingDouble(Line::time));
        lines.forEach(line -> log.raw(line.text()));
        lines.clear();
        return log;
    }

    public Log.Result replay() {
        return written().replay();
    }

    /** On the ellipsoid, by its radii at the mean latitude, less half of the convergence. */
    private static double initialBearing(Place from, Place to) {
        double middle = Math.toRadians((from.lat() + to.lat()) / 2);
        double squash = (1 - 0.00669438) / (1 - 0.00669438 * Math.pow(Math.sin(middle), 2));
        double apart = to.lon() - from.lon();
        return Math.toDegrees(Math.atan2(apart * Math.cos(middle), (to.lat() - from.lat()) * squash))
                - apart * Math.sin(middle) / 2;
    }

    private Coast say(double time, String source, String mark, String body) {
        String tag =
                (source.isEmpty() ? "" : "s:" + source + ",") + "c:" + (Log.EPOCH * 1000 + Math.round(time * 1000));
        lines.add(new Line(time, "\\" + Log.checked(tag) + "\\" + mark + Log.checked(body) + "\r\n"));
        return this;
    }
}
