package whokeyed.hil.verdict;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.TrueModel;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * The best that can be made of one call's bearings, by Bayes' rule. It is told how each finder errs, the true heading,
 * and each tracked vessel's true place and share of the calls. It is not told where on a vessel the radio is, only how
 * large vessels are. Of an untracked caller it knows where vessels start.
 */
public final class Observer {
    private final TrueModel model;
    private final Map<Transmission, List<HeardCall>> calls;
    private final List<Vessel> tracked;
    private final double[] shares;

    /** For a scenario with a simulated finder. */
    public Observer(Scenario scenario) {
        World world = scenario.world();
        model = Objects.requireNonNull(scenario.trueModel());
        calls = HeardCall.group(
                scenario.bearings().stream()
                        .filter(bearing -> !bearing.repeat())
                        .toList(),
                world);
        tracked = world.vessels().stream().filter(Vessel::isTracked).toList();
        shares = model.callers().shares(world.vessels()); // The tracked come first.
    }

    /** Its verdict on a call. A vessel with two names has its whole probability under each. */
    public Attribution attribute(Transmission keyed) {
        double[] logOdds = logPriors();
        List<HeardCall> heard = calls.getOrDefault(keyed, List.of());
        if (!heard.isEmpty() && !tracked.isEmpty()) {
            double[] logLikelihoods = logLikelihoods(heard);
            double[] posterior = new double[logOdds.length];
            for (int i = 0; i < logOdds.length; i++) {
                posterior[i] = logOdds[i] + logLikelihoods[i];
            }
            // A fault on the line can leave bearings that no caller explains.
            logOdds = Arrays.stream(posterior).anyMatch(Double::isFinite) ? posterior : logOdds;
        }
        double logTotal = Arrays.stream(logOdds).reduce(CallLikelihood::logSum).orElseThrow();
        Map<String, Double> probabilities = new TreeMap<>();
        for (int i = 0; i < logOdds.length; i++) {
            for (String name : i < tracked.size() ? Truth.names(tracked.get(i)) : List.of(Attribution.NONE)) {
                probabilities.put(name, Math.exp(logOdds[i] - logTotal));
            }
        }
        String likeliest = Collections.max(probabilities.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return new Attribution(keyed.startS(), keyed.endS(), likeliest, probabilities);
    }

    /** Of each tracked vessel, and last of none. */
    private double[] logPriors() {
        double[] priors = Arrays.copyOf(shares, tracked.size() + 1);
        priors[tracked.size()] =
                Arrays.stream(shares, tracked.size(), shares.length).sum();
        return Arrays.stream(priors).map(Math::log).toArray();
    }

    private double[] logLikelihoods(List<HeardCall> heard) {
        return model.network().isSingle() && heard.get(0).finder().impairments().wrongShare() == 0
                ? new SingleFinderEvidence(heard.get(0), model.fleet()).logLikelihoods(tracked)
                : new CrossedEvidence(heard, model.fleet()).logLikelihoods(tracked);
    }
}
