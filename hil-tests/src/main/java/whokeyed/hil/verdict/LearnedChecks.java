package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ToldModel;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.verdict.LearnedReference.Sample;
import whokeyed.reference.telegraph.CarrierEdge;
import whokeyed.sim.sensor.LevelSensor;
import whokeyed.sim.world.World;

/**
 * What the agreement of the posteriors leaves open when the processor supplies the model: that the model is true, that
 * it was used, and that the edges follow from the posteriors.
 */
final class LearnedChecks {
    /** A learner must forget in order to follow a fade, so it is held to a fit of only so many samples of a level. */
    private static final int FIT_SAMPLES = 200;

    private static final int FIT_SWITCHES = 50;

    /** Gaussian noise puts 0.3% of samples beyond three sigmas. */
    private static final double MOST_IMPOSED_PERCENT = 2;

    /** The model that confirms an edge may be a sample newer than the one that was told. */
    private static final double MOST_EDGES_DISAGREEING = 0.005;

    /** An edge that the learner imposes may be dated so many samples earlier. */
    private static final int BACKDATING = 8;

    private final Scenario scenario;
    private final Learning learning;
    private final World world;
    private final LearnedReference reference;
    private final double[] timesS;
    private final List<Sample> settled;

    LearnedChecks(Scenario scenario, Learning learning, LearnedReference reference) {
        this.scenario = scenario;
        this.learning = learning;
        this.reference = reference;
        world = scenario.world();
        timesS = learning.sensor().sampleTimesS(world);
        settled = reference.samples().stream()
                .filter(sample -> timesS[sample.place()] >= learning.settleS()
                        && !sample.model().learning())
                .toList();
    }

    List<Check> checks(Observations seen) {
        List<Check> checks = new ArrayList<>();
        checks.add(error("level_error", Math.max(levelError(false), levelError(true)), "a learned level"));
        checks.add(error("sigma_error", Math.max(sigmaError(false), sigmaError(true)), "the learned noise"));
        checks.add(error("rate_error", Math.max(rateError(false), rateError(true)), "a learned rate of switching"));
        checks.add(Check.atMost(
                "samples_imposed",
                100.0
                        * settled.stream()
                                .filter(sample -> sample.model().imposes())
                                .count()
                        / settled.size(),
                MOST_IMPOSED_PERCENT,
                "%",
                "too many samples were not weighed by the model, and so escape the reference"));
        // A board that has run before counts its samples from long ago.
        if (!seen.usedBefore()) {
            checks.add(edges(seen));
        }
        return checks;
    }

    private Check error(String name, double standardErrors, String what) {
        return Check.atMost(
                name,
                standardErrors,
                scenario.limits().modelError(),
                "",
                what + " is too many standard errors from the truth");
    }

    /** The standard error of a mean is σ / √n. */
    private double levelError(boolean high) {
        LevelSensor sensor = learning.sensor();
        return Math.sqrt(FIT_SAMPLES)
                * rms(at(high).map(sample ->
                        (high ? sample.model().high() : sample.model().low())
                                - (high ? sensor.high() : sensor.low()).at(timesS[sample.place()], world)));
    }

    /** That of a sigma is σ / √(2n). */
    private double sigmaError(boolean high) {
        return Math.sqrt(2.0 * FIT_SAMPLES)
                * rms(at(high).map(sample ->
                        (high ? sample.model().sigmaHigh() : sample.model().sigmaLow())
                                - learning.sensor().sigma()));
    }

    /** That of the logarithm of a rate is 1 / √n. The model at the last key-up is held to the switches until then. */
    private double rateError(boolean high) {
        Sample last = at(true).reduce((earlier, later) -> later).orElse(null);
        if (last == null) {
            return Double.NaN;
        }
        int samples = 0;
        int switches = 0;
        for (int i = 1; i <= last.place(); i++) {
            if (isHigh(i - 1) == high) {
                samples++;
                switches += isHigh(i) == high ? 0 : 1;
            }
        }

        double ratio = (high ? last.model().fall() : last.model().rise()) * samples / switches;
        return switches == 0 ? 0 : Math.abs(Math.log(ratio)) * Math.sqrt(Math.min(switches, FIT_SWITCHES));
    }

    /** A level is judged only while the signal is at it. */
    private Stream<Sample> at(boolean high) {
        return settled.stream().filter(sample -> isHigh(sample.place()) == high);
    }

    private boolean isHigh(int place) {
        return world.transmissionAt(timesS[place]).isPresent();
    }

    /** In sigmas. Whole counts cannot show a sigma that is much less than one. */
    private double rms(Stream<Double> errors) {
        return Math.sqrt(errors.mapToDouble(error -> error * error).average().orElse(Double.NaN))
                / Math.max(1, learning.sensor().sigma());
    }

    /** Calls are timed by the processor's edges on both sides, so this is what holds their times to the reference. */
    private Check edges(Observations seen) {
        NavigableSet<Long> unproven = indexes(ToldModel::learning);
        NavigableSet<Long> imposed = indexes(ToldModel::imposes);
        Set<CarrierEdge> own = seen.edges().stream()
                .map(edge -> new CarrierEdge(edge.sample(), edge.on()))
                .collect(Collectors.toSet());
        Set<CarrierEdge> wanted = Set.copyOf(reference.edges());
        List<CarrierEdge> compared = Stream.concat(own.stream(), wanted.stream())
                .distinct()
                .filter(edge ->
                        !isNear(unproven, edge, BACKDATING + scenario.model().lag())
                                && !isNear(imposed, edge, BACKDATING))
                .toList();
        return Check.atMost(
                "edges_disagreeing",
                (double) compared.stream()
                        .filter(edge -> own.contains(edge) != wanted.contains(edge))
                        .count(),
                Math.floor(MOST_EDGES_DISAGREEING * compared.size()),
                "",
                "of " + compared.size() + " edges, these are the processor's or the reference's alone");
    }

    private NavigableSet<Long> indexes(Predicate<ToldModel> wanted) {
        return reference.samples().stream()
                .filter(sample -> wanted.test(sample.model()))
                .map(Sample::index)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean isNear(NavigableSet<Long> indexes, CarrierEdge edge, int samples) {
        Long next = indexes.ceiling(edge.sample() - samples);
        return next != null && next <= edge.sample() + samples;
    }
}
