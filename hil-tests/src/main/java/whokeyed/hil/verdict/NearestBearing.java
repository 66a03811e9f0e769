package whokeyed.hil.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.SensorReading;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.World;

/** The rule to beat: name the target whose last report is nearest to the call's circular mean bearing. */
public final class NearestBearing {
    private final World world;
    private final List<Message> bearings;
    private SensorReading.@Nullable Fix own;

    /** Each target's reported true bearing, by time. */
    private final Map<String, TreeMap<Double, Double>> reportsDeg = new TreeMap<>();

    public NearestBearing(Scenario scenario) {
        world = scenario.world();
        bearings = scenario.bearings();
        scenario.lines().stream()
                .flatMap(line -> line.messages().stream())
                .sorted(Comparator.comparingDouble(Message::readyS))
                .forEach(message -> note(message.readyS(), message.reading()));
    }

    /** It never says none, and has no answer if there is no bearing or no target. */
    public Optional<String> name(Transmission keyed) {
        HeardCall heard = HeardCall.of(keyed, bearings, 1, world);
        double meanDeg = heard.circularMeanDeg();
        String nearest = null;
        double leastDeg = Double.POSITIVE_INFINITY;
        for (var target : reportsDeg.entrySet()) {
            var last = target.getValue().floorEntry(keyed.endS());
            double apartDeg = last == null ? leastDeg : Math.abs(CallLikelihood.wrap(last.getValue() - meanDeg));
            if (apartDeg < leastDeg) {
                leastDeg = apartDeg;
                nearest = target.getKey();
            }
        }
        return heard.size() == 0 ? Optional.empty() : Optional.ofNullable(nearest);
    }

    private void note(double timeS, SensorReading reading) {
        if (reading instanceof SensorReading.Fix fix) {
            own = fix;
        } else if (reading instanceof SensorReading.Plot plot) {
            double zeroDeg = plot.relative() ? world.ownShip().courseDegAt(timeS) : 0;
            report(Truth.radarTarget(plot.radar(), plot.number()), timeS, zeroDeg + plot.bearingDeg());
        } else if (reading instanceof SensorReading.AisPosition ais && own != null) {
            double east = CallLikelihood.wrap(ais.longitudeDeg() - own.longitudeDeg())
                    * Math.cos(Math.toRadians(own.latitudeDeg()));
            report("ais:" + ais.mmsi(), timeS, Math.toDegrees(Math.atan2(east, ais.latitudeDeg() - own.latitudeDeg())));
        }
    }

    private void report(String target, double timeS, double bearingDeg) {
        reportsDeg.computeIfAbsent(target, name -> new TreeMap<>()).put(timeS, bearingDeg);
    }
}
