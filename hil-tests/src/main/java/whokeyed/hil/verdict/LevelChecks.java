package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.scenario.Learning;
import whokeyed.hil.scenario.Limits;
import whokeyed.hil.scenario.Scenario;

/** The checks on the level stream: how right its posteriors are, and whether they all came. */
final class LevelChecks {
    /** With fewer, chance alone moves the ratio of errors by about as much as its limit allows. */
    private static final int FEWEST_INFORMED_ERRORS = 200;

    private LevelChecks() {}

    static List<Check> posteriors(Scenario scenario, Observations seen, SampleTrace taken, ReferenceRun reference) {
        Limits limits = scenario.limits();
        Learning learning = scenario.learning();
        SampleTrace filtered = SampleTrace.of(seen, seen.posteriors());
        List<Check> checks = new ArrayList<>(
                agreement("posterior", PosteriorAgreement.of(filtered, reference.posteriors()), limits));
        if (learning != null) {
            checks.addAll(learning(SampleErrors.count(learning, scenario.world(), taken, filtered), limits));
        }
        if (scenario.model().lag() > 0) {
            SampleTrace smoothed = SampleTrace.of(seen, seen.smoothed());
            checks.addAll(agreement("smoothed", PosteriorAgreement.of(smoothed, reference.smoothed()), limits));
            checks.add(Check.atMost(
                    "smoothed_lost",
                    smoothed.lackingHereOrIn(taken),
                    limits.samplesLost(),
                    "",
                    "level samples got no smoothed posterior"));
        }
        return checks;
    }

    static List<Check> agreement(String name, PosteriorAgreement agreement, Limits limits) {
        String cause = "the posteriors differ from the reference's, as with a wrong gain or model";
        return List.of(
                Check.atLeast(name + "_snr", agreement.snrDb(), limits.snrDb(), "dB", cause),
                Check.atMost(name + "_worst_error", agreement.worstError(), limits.worstError(), "", cause));
    }

    private static List<Check> learning(SampleErrors errors, Limits limits) {
        return List.of(
                Check.atMost(
                        "error_ratio",
                        errors.ratio(),
                        limits.errorRatio(),
                        "",
                        "the processor got " + errors.processor() + " samples wrong, and a filter told the true model "
                                + errors.informed()),
                Check.atLeast(
                        "informed_errors",
                        errors.informed(),
                        FEWEST_INFORMED_ERRORS,
                        "",
                        "too few errors for their ratio to mean much; add switches or noise"));
    }

    static Check delivery(LevelResults levels, Limits limits) {
        return Check.atMost(
                "samples_lost",
                levels.samplesLost(),
                limits.samplesLost(),
                "",
                "level samples got no posterior, as when a frame is dropped");
    }
}
