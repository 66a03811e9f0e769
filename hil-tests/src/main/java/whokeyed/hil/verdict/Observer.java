package whokeyed.hil.verdict;

import static whokeyed.hil.verdict.CallLikelihood.logSum;
import static whokeyed.hil.verdict.CallLikelihood.wrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.TrueModel;
import whokeyed.sim.sensor.CallError;
import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.sensor.Message;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;
import whokeyed.sim.world.World;

/**
 * The best that can be made of one call's bearings, by Bayes' rule. It is told how the finder errs, the true heading,
 * and each tracked vessel's true bearing and share of the calls. It is not told where on a vessel the radio is, only how
 * large vessels are. Of an untracked caller it knows the sector, and that its bearing changes as some vessel's does.
 */
public final class Observer {
    /** How many tracked vessels lend their motion to an untracked caller. */
    private static final int MOTIONS = 8;

    /** The share of vessels that are taken to have left the sector in which they started. */
    private static final double STRAYED = 0.1;

    private static final double WIDEST_SIGMAS = 6;

    private final World world;
    private final TrueModel model;
    private final DirectionFinder finder;
    private final List<Message> bearings;
    private final List<Vessel> tracked;
    private final double[] shares;

    /** For a scenario with a simulated finder. */
    public Observer(Scenario scenario) {
        world = scenario.world();
        model = Objects.requireNonNull(scenario.trueModel());
        finder = model.finder();
        bearings = scenario.bearings();
        tracked = world.vessels().stream().filter(Vessel::isTracked).toList();
        shares = model.callers().shares(world.vessels()); // The tracked come first.
    }

    /** Its verdict on a call. A vessel with two names has its whole probability under each. */
    public Attribution attribute(Transmission keyed) {
        double[] logOdds = logPriors();
        HeardCall heard = HeardCall.of(keyed, bearings, finder.perBearing().hold(), world);
        if (heard.size() > 0 && !tracked.isEmpty()) {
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

    private double[] logLikelihoods(HeardCall heard) {
        CallLikelihood likelihood = new CallLikelihood(finder, heard.timesS());
        double[] logs = new double[tracked.size() + 1];
        List<double[]> pathsDeg = new ArrayList<>();
        for (Vessel vessel : tracked) {
            double[] pathDeg = Arrays.stream(heard.timesS())
                    .map(timeS ->
                            finder.antenna().bearingDeg(world, vessel.motion().positionAt(timeS), timeS))
                    .toArray();
            double sizeDeg = sizeSigmaDeg(vessel, heard.timesS()[heard.size() / 2]);
            logs[pathsDeg.size()] = logOfTracked(likelihood, residualsDeg(heard, pathDeg, 0), sizeDeg);
            pathsDeg.add(pathDeg);
        }
        logs[tracked.size()] =
                logOfUntracked(likelihood, heard, pathsDeg.subList(0, Math.min(MOTIONS, tracked.size())));
        return logs;
    }

    /** The bearings less what the finder would read for a caller on this path, turned by {@code turnDeg}. */
    private double[] residualsDeg(HeardCall heard, double[] pathDeg, double turnDeg) {
        double[] residualsDeg = new double[heard.size()];
        Arrays.setAll(residualsDeg, i -> heard.bearingsDeg()[i] - readDeg(pathDeg[i] + turnDeg, heard.timesS()[i]));
        return residualsDeg;
    }

    private double readDeg(double trueDeg, double timeS) {
        return trueDeg + finder.bias().degAt(trueDeg - world.ownShip().courseDegAt(timeS), timeS);
    }

    /** The RMS angle between a vessel's centre and its radio. */
    private double sizeSigmaDeg(Vessel vessel, double timeS) {
        Span forwardM = model.fleet().radioForwardM();
        double rmsM = Math.hypot(forwardM.mean(), forwardM.width() / Math.sqrt(12));
        double aspect = Math.toRadians(vessel.motion().courseDegAt(timeS) - world.bearingDeg(vessel, timeS));
        return Math.toDegrees(Math.atan2(rmsM * Math.abs(Math.sin(aspect)), world.rangeM(vessel, timeS)));
    }

    /** Integrates over the error that the call shares. A grid as fine as the narrower factor is good to 1 in 10,000. */
    private double logOfTracked(CallLikelihood likelihood, double[] residualsDeg, double sizeDeg) {
        CallError error = finder.perCall();
        double coreDeg = Math.hypot(error.sigmaDeg(), sizeDeg);
        if (coreDeg == 0) {
            return likelihood.log(residualsDeg, 0);
        }
        double wideDeg = error.wideShare() > 0 ? Math.hypot(CallError.WIDE * error.sigmaDeg(), sizeDeg) : coreDeg;
        double gridDeg = Math.min(coreDeg, likelihood.resolutionDeg());
        int points = (int) (WIDEST_SIGMAS * wideDeg / gridDeg);
        double log = Double.NEGATIVE_INFINITY;
        for (int point = -points; point <= points; point++) {
            double sharedDeg = point * gridDeg;
            double prior = (1 - error.wideShare()) * NormalSlice.pdf(sharedDeg / coreDeg) / coreDeg
                    + error.wideShare() * NormalSlice.pdf(sharedDeg / wideDeg) / wideDeg;
            log = logSum(log, Math.log(prior * gridDeg) + likelihood.log(residualsDeg, sharedDeg));
        }
        return log;
    }

    /** Integrates over the caller's true bearing at mid-call, beside which the shared error is nothing. */
    private double logOfUntracked(CallLikelihood likelihood, HeardCall heard, List<double[]> pathsDeg) {
        int middle = heard.size() / 2;
        double timeS = heard.timesS()[middle];
        // On a turning boat the deviation changes within a call, so each path is first brought near to the caller's.
        double meanDeg = heard.circularMeanDeg();
        double nearDeg = meanDeg - (readDeg(meanDeg, timeS) - meanDeg);
        double nearReadDeg = readDeg(nearDeg, timeS);
        List<double[]> residualsDeg = pathsDeg.stream()
                .map(pathDeg -> residualsDeg(heard, pathDeg, nearDeg - pathDeg[middle]))
                .toList();
        Span sectorDeg = model.fleet().sectorDeg();
        int points = (int) Math.ceil(360 / likelihood.resolutionDeg());
        double log = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < points; point++) {
            double trueDeg = 360.0 * point / points;
            boolean inside = Math.abs(wrap(trueDeg - sectorDeg.mean())) <= sectorDeg.width() / 2;
            double prior = (STRAYED + (inside ? (1 - STRAYED) * 360 / sectorDeg.width() : 0)) / points;
            double logPrior = Math.log(prior / pathsDeg.size());
            double shiftDeg = readDeg(trueDeg, timeS) - nearReadDeg;
            for (double[] residuals : residualsDeg) {
                log = logSum(log, logPrior + likelihood.log(residuals, shiftDeg));
            }
        }
        return log;
    }
}
