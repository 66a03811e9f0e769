package whokeyed.hil.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.SeaChart;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/**
 * The rule to beat: name the target whose last report is nearest to the call's circular mean bearing. With several
 * finders, that is the least sum of the squared angles.
 */
public final class NearestBearing {
    private static final double METRES_PER_DEGREE = 111_200;

    /** A target's reported place, and its true bearing from own ship at the time. */
    private record Seen(double bearingDeg, Position place) {
        double bearingDegFrom(HeardCall heard) {
            return heard.finder().mast() == null
                    ? bearingDeg
                    : heard.finder().mast().start().bearingDegTo(place);
        }
    }

    private final World world;
    private final Map<Transmission, List<HeardCall>> calls;
    private SensorReading.@Nullable Fix own;

    /** Each target's reports, by time. */
    private final Map<String, TreeMap<Double, Seen>> reports = new TreeMap<>();

    public NearestBearing(Scenario scenario) {
        world = scenario.world();
        calls = HeardCall.group(scenario.bearings(), world);
        scenario.lines().stream()
                .flatMap(line -> line.messages().stream())
                .sorted(Comparator.comparingDouble(Message::readyS))
                .forEach(message -> note(message.readyS(), message.reading()));
    }

    /** It never says none, and has no answer if there is no bearing or no target. */
    public Optional<String> name(Transmission keyed) {
        List<HeardCall> heard = calls.getOrDefault(keyed, List.of());
        double[] meansDeg =
                heard.stream().mapToDouble(HeardCall::circularMeanDeg).toArray();
        String nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (var target : reports.entrySet()) {
            var last = target.getValue().floorEntry(keyed.endS());
            double squares = last == null
                    ? least
                    : IntStream.range(0, heard.size())
                            .mapToDouble(i -> Math.pow(
                                    CallLikelihood.wrap(last.getValue().bearingDegFrom(heard.get(i)) - meansDeg[i]), 2))
                            .sum();
            if (squares < least) {
                least = squares;
                nearest = target.getKey();
            }
        }
        return heard.isEmpty() ? Optional.empty() : Optional.ofNullable(nearest);
    }

    private void note(double timeS, SensorReading reading) {
        if (reading instanceof SensorReading.Fix fix) {
            own = fix;
        } else if (reading instanceof SensorReading.Plot plot) {
            double zeroDeg = plot.relative() ? world.ownShip().courseDegAt(timeS) : 0;
            report(Truth.radarTarget(plot.radar(), plot.number()), timeS, zeroDeg + plot.bearingDeg(), plot.rangeM());
        } else if (reading instanceof SensorReading.AisPosition ais && own != null) {
            report("ais:" + ais.mmsi(), timeS, own, ais.latitudeDeg(), ais.longitudeDeg());
        } else if (reading instanceof SensorReading.AdsbPosition adsb && own != null) {
            // An aircraft may be too far off for a flat chart.
            PlaneVector offset = new Place(own.latitudeDeg(), own.longitudeDeg())
                    .offsetTo(new Place(adsb.latitudeDeg(), adsb.longitudeDeg()));
            report(Truth.aircraft(adsb.address()), timeS, offset.bearing(), offset.length());
        }
    }

    private void report(String target, double timeS, SensorReading.Fix from, double latitudeDeg, double longitudeDeg) {
        double east =
                CallLikelihood.wrap(longitudeDeg - from.longitudeDeg()) * Math.cos(Math.toRadians(from.latitudeDeg()));
        double north = latitudeDeg - from.latitudeDeg();
        report(target, timeS, Math.toDegrees(Math.atan2(east, north)), METRES_PER_DEGREE * Math.hypot(east, north));
    }

    private void report(String target, double timeS, double bearingDeg, double rangeM) {
        Position place = SeaChart.polar(world.ownShip().positionAt(timeS), bearingDeg, rangeM);
        reports.computeIfAbsent(target, name -> new TreeMap<>()).put(timeS, new Seen(bearingDeg, place));
    }
}
