package whokeyed.hil.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.HealthScore;
import whokeyed.hil.verdict.NearestBearing;
import whokeyed.hil.verdict.Observer;
import whokeyed.hil.verdict.Truth;
import whokeyed.sim.world.Transmission;

/**
 * Transmissions in their order, each with its answers.
 *
 * @param imagined how many calls the processor reported where there was none
 * @param health how it told of the sensors' failures meanwhile
 */
public record ScoredCalls(List<ScoredCall> calls, int imagined, HealthScore health) {
    /** Scores the calls of a processor that raised no health event. */
    public static ScoredCalls of(Scenario scenario, List<Attribution> reported) {
        return of(scenario, reported, List.of());
    }

    /** Scores what the processor reported for a scenario with a simulated finder. */
    public static ScoredCalls of(Scenario scenario, List<Attribution> reported, List<ReportedHealth> health) {
        Map<Transmission, List<Attribution>> parts = new HashMap<>();
        for (Attribution call : reported) {
            Truth.behind(call, scenario.world())
                    .ifPresent(keyed ->
                            parts.computeIfAbsent(keyed, k -> new ArrayList<>()).add(call));
        }
        Observer observer = new Observer(scenario);
        NearestBearing nearest = new NearestBearing(scenario);
        List<ScoredCall> calls = new ArrayList<>();
        for (Transmission keyed : scenario.world().transmissions()) {
            List<Attribution> heard = parts.getOrDefault(keyed, List.of());
            calls.add(new ScoredCall(
                    heard.size(),
                    heard.stream()
                            .max(Comparator.comparingDouble(part -> part.endS() - part.startS()))
                            .map(longest -> claim(scenario, keyed, longest))
                            .orElse(Claim.missed(scenario.seed())),
                    claim(scenario, keyed, observer.attribute(keyed)),
                    nearest.name(keyed)
                            .filter(Truth.names(keyed.caller())::contains)
                            .isPresent()));
        }
        return new ScoredCalls(
                calls,
                reported.size() - calls.stream().mapToInt(ScoredCall::parts).sum(),
                HealthScore.of(scenario, health));
    }

    private static Claim claim(Scenario scenario, Transmission keyed, Attribution call) {
        return new Claim(
                scenario.seed(), call.probability(), Truth.names(keyed.caller()).contains(call.target()));
    }

    public Scorecard processor() {
        return new Scorecard(calls.stream().map(ScoredCall::processor).toList());
    }

    public Scorecard ideal() {
        return new Scorecard(calls.stream().map(ScoredCall::ideal).toList());
    }

    public int nearestRight() {
        return (int) calls.stream().filter(ScoredCall::nearestRight).count();
    }

    /** NaN with no calls. */
    public double nearestShareRight() {
        return (double) nearestRight() / calls.size();
    }

    public int missed() {
        return (int) calls.stream().filter(call -> call.parts() == 0).count();
    }

    public int split() {
        return (int) calls.stream().filter(call -> call.parts() > 1).count();
    }
}
