package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.sim.world.Transmission;

/**
 * One call as the processor, the reference and the world have it. Any of them may lack it.
 *
 * @param observer the ideal observer's verdict, where the processor's is judged by that
 * @param excused why it does not count in {@code wrong_calls} though it is wrong, and else null
 * @param keyDownToNameS from key-down to the arrival of the first event that names the caller rightly, or NaN
 * @param keyUpToCallS from key-up to the arrival of the call, or NaN
 */
public record CallResult(
        double startS,
        double endS,
        @Nullable Attribution device,
        @Nullable Attribution reference,
        @Nullable String truth,
        @Nullable Attribution observer,
        @Nullable String excused,
        double keyDownToNameS,
        double keyUpToCallS) {
    /** Events give times to the millisecond at worst. */
    private static final double SAME_MOMENT_S = 0.002;

    /** One that is neither excused nor timed. */
    public CallResult(
            double startS,
            double endS,
            @Nullable Attribution device,
            @Nullable Attribution reference,
            @Nullable String truth,
            @Nullable Attribution observer) {
        this(startS, endS, device, reference, truth, observer, null, Double.NaN, Double.NaN);
    }

    /** Pairs calls by the time that they share. Each is used once, so a call cut in two leaves one half alone. */
    static List<CallResult> pair(List<Attribution> device, List<Attribution> reference, Scenario scenario) {
        List<Attribution> spare = new ArrayList<>(reference);
        List<Transmission> unheard = new ArrayList<>(scenario.world().transmissions());
        List<CallResult> results = new ArrayList<>();
        Observer observer = scenario.judgedByObserver() ? new Observer(scenario) : null;
        for (Attribution call : device) {
            Attribution twin = spare.stream()
                    .filter(other -> other.frequencyHz() == call.frequencyHz())
                    .filter(other -> call.overlapS(other.startS(), other.endS()) > -SAME_MOMENT_S)
                    .findFirst()
                    .orElse(null);
            spare.remove(twin);
            results.add(claim(call, call, twin, scenario, observer, unheard));
        }
        for (Attribution call : spare) {
            results.add(claim(call, null, call, scenario, observer, unheard));
        }
        for (Transmission keyed : unheard) {
            results.add(new CallResult(keyed.startS(), keyed.endS(), null, null, Truth.answer(keyed), null));
        }
        results.sort(Comparator.comparingDouble(CallResult::startS));
        return results;
    }

    private static CallResult claim(
            Attribution call,
            @Nullable Attribution device,
            @Nullable Attribution reference,
            Scenario scenario,
            @Nullable Observer observer,
            List<Transmission> unheard) {
        Transmission keyed =
                Truth.behind(call, scenario).filter(unheard::remove).orElse(null);
        return new CallResult(
                call.startS(),
                call.endS(),
                device,
                reference,
                keyed == null ? null : Truth.answer(keyed, call),
                keyed != null && observer != null ? observer.attribute(keyed) : null);
    }

    /** Whether the processor gave the reference's answer or, in a near tie, one of those that tie. */
    boolean agrees(double nearTie) {
        return device != null
                && reference != null
                && reference.probability() - reference.probabilityOf(device.target()) <= nearTie;
    }

    boolean disagrees(double nearTie) {
        return (device != null || reference != null) && !agrees(nearTie);
    }

    /** The largest difference over the answers that the processor gave, and the reference's own. */
    double probabilityError() {
        Attribution ours = device;
        Attribution theirs = reference;
        if (ours == null || theirs == null) {
            return 0;
        }
        Stream<String> answers = ours.probabilities().keySet().stream();
        // The processor states the probability of none only when that is its answer.
        if (!theirs.target().equals(Attribution.NONE)) {
            answers = Stream.concat(answers, Stream.of(theirs.target()));
        }
        return answers.mapToDouble(answer -> Math.abs(ours.probabilityOf(answer) - theirs.probabilityOf(answer)))
                .max()
                .orElse(0);
    }

    CallResult withDelays(double nameS, double callS) {
        return new CallResult(startS, endS, device, reference, truth, observer, excused, nameS, callS);
    }

    CallResult excusedBy(@Nullable String reason) {
        return new CallResult(startS, endS, device, reference, truth, observer, reason, keyDownToNameS, keyUpToCallS);
    }

    public boolean isRight() {
        return device != null && device.target().equals(truth);
    }

    /** Named wrongly, missed or imagined. */
    boolean isWrong() {
        return (device != null || truth != null) && !isRight();
    }

    /** Whether the observer's own answer is within these odds of the processor's. */
    boolean isPlausible(double observerOdds) {
        return device != null
                && observer != null
                && observerOdds * observer.probabilityOf(device.target()) >= observer.probability();
    }
}
