package whokeyed.hil.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
            Truth.behind(call, scenario)
                    .ifPresent(keyed ->
                            parts.computeIfAbsent(keyed, k -> new ArrayList<>()).add(call));
        }
        Observer observer = new Observer(scenario);
        NearestBearing nearest = new NearestBearing(scenario);
        List<ScoredCall> calls = new ArrayList<>();
        for (Transmission keyed : scenario.world().transmissions()) {
            List<Attribution> heard = parts.getOrDefault(keyed, List.of());
            Optional<Attribution> longest =
                    heard.stream().max(Comparator.comparingDouble(part -> part.endS() - part.startS()));
            boolean tracked = keyed.caller().isTracked();
            calls.add(new ScoredCall(
                    heard.size(),
                    longest.map(call -> claim(scenario, keyed, call)).orElse(Claim.missed(scenario.seed())),
                    claim(scenario, keyed, observer.attribute(keyed)),
                    nearest.name(keyed)
                            .filter(Truth.names(keyed.caller())::contains)
                            .isPresent(),
                    tracked,
                    longest.filter(Attribution::overlap).isPresent(),
                    longest.filter(call -> !tracked)
                            .map(Attribution::fix)
                            .map(fix -> FixError.of(fix, keyed, scenario))
                            .orElse(null)));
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

    /** Those whose callers were tracked. */
    public ScoredCalls tracked() {
        return new ScoredCalls(calls.stream().filter(ScoredCall::tracked).toList(), 0, HealthScore.sum(List.of()));
    }

    public int untracked() {
        return calls.size() - tracked().calls.size();
    }

    public int overlaps() {
        return (int) calls.stream().filter(ScoredCall::overlap).count();
    }

    /** Of the untracked callers that were placed. */
    public List<FixError> fixes() {
        return calls.stream().map(ScoredCall::fix).filter(Objects::nonNull).toList();
    }

    public int fixesHeld() {
        return (int) fixes().stream().filter(FixError::held).count();
    }

    /** NaN with no fixes. */
    public double medianFixErrorM() {
        double[] errorsM =
                fixes().stream().mapToDouble(FixError::metres).sorted().toArray();
        return errorsM.length == 0 ? Double.NaN : errorsM[errorsM.length / 2];
    }
}
