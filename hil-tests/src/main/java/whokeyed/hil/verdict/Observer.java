package whokeyed.hil.verdict;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import whokeyed.hil.bench.Attribution;
import whokeyed.hil.scenario.Model;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.sensor.Reading;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * The best that can be made of the DF's bearings, given the true heading and every tracked vessel's true bearing. Of an
 * untracked caller it knows only that it may be anywhere, and that its bearing changes as some vessel's does.
 */
final class Observer {
    private Observer() {}

    /** Its verdict on a call. A vessel with two names has its whole probability under each. */
    static Attribution attribute(Transmission keyed, Scenario scenario) {
        List<Message> heard = scenario.bearings().stream()
                .filter(message -> message.readyS() >= keyed.startS() && message.readyS() < keyed.endS())
                .toList();
        List<Vessel> vessels = scenario.world().vessels();
        double untracked =
                (double) vessels.stream().filter(vessel -> !isTracked(vessel)).count() / vessels.size();
        Map<Vessel, Fit> fits = new HashMap<>();
        vessels.forEach(vessel -> fits.put(vessel, Fit.of(heard, vessel, scenario)));
        double leastScatter =
                fits.values().stream().mapToDouble(Fit::scatter).min().orElseThrow();

        Map<String, Double> weights = new HashMap<>();
        double none = 0;
        double named = 0;
        for (Vessel vessel : vessels) {
            Fit fit = Objects.requireNonNull(fits.get(vessel));
            double shape = Math.exp((leastScatter - fit.scatter()) / 2);
            none += untracked * shape / 360;
            if (isTracked(vessel)) {
                Truth.names(vessel).forEach(name -> weights.put(name, shape * fit.density()));
                named += shape * fit.density();
            }
        }
        weights.put(Attribution.NONE, none);
        double total = none + named;
        weights.replaceAll((name, weight) -> weight / total);
        String likeliest = Collections.max(new TreeMap<>(weights).entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return new Attribution(keyed.startS(), keyed.endS(), likeliest, weights);
    }

    private static boolean isTracked(Vessel vessel) {
        return vessel.onRadar() || vessel.onAis();
    }

    /**
     * The bearings less one vessel's true ones. The site error moves only their mean, so the likelihood has two factors.
     *
     * @param density of the mean, per degree
     * @param scatter chi-squared about the mean
     */
    private record Fit(double density, double scatter) {
        static Fit of(List<Message> heard, Vessel vessel, Scenario scenario) {
            if (heard.isEmpty()) {
                return new Fit(1.0 / 360, 0);
            }
            Model model = scenario.model();
            double first = residualDeg(heard.get(0), vessel, scenario);
            double sum = 0;
            double squares = 0;
            for (Message message : heard) {
                double residual = Math.IEEEremainder(residualDeg(message, vessel, scenario) - first, 360);
                sum += residual;
                squares += residual * residual;
            }
            double mean = Math.IEEEremainder(first + sum / heard.size(), 360);
            double noise = model.dfSigmaDeg() * model.dfSigmaDeg();
            double variance = noise / heard.size() + model.dfSiteSigmaDeg() * model.dfSiteSigmaDeg();
            return new Fit(
                    Math.exp(-mean * mean / (2 * variance)) / Math.sqrt(2 * Math.PI * variance),
                    (squares - sum * sum / heard.size()) / noise);
        }

        private static double residualDeg(Message message, Vessel vessel, Scenario scenario) {
            World world = scenario.world();
            Reading.Bearing bearing = (Reading.Bearing) message.reading();
            double zeroDeg = bearing.relative() ? world.ownShip().courseDegAt(message.readyS()) : 0;
            return zeroDeg
                    + bearing.bearingDeg()
                    - scenario.model().dfAntenna().bearingDeg(world, vessel, message.readyS());
        }
    }
}
