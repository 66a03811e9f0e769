package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Transmission;
import whokeyed.sim.world.Vessel;

/** The likelihood of each caller, for the observer, where the only finder is on own ship. */
final class SingleFinderEvidence {
    /** How many tracked vessels lend their motion to an untracked caller. */
    private static final int MOTIONS = 8;

    private final HeardCall heard;
    private final FleetPlan fleet;
    private final CallLikelihood likelihood;

    SingleFinderEvidence(HeardCall heard, FleetPlan fleet) {
        this.heard = heard;
        this.fleet = fleet;
        likelihood = new CallLikelihood(heard.finder().sensor(), heard.timesS());
    }

    /** Of each tracked vessel, and last of none. */
    double[] logLikelihoods(List<Vessel> tracked) {
        double[] logs = new double[tracked.size() + 1];
        List<double[]> pathsDeg = new ArrayList<>();
        for (Vessel vessel : tracked) {
            double[] pathDeg = heard.pathDeg(vessel.motion()::positionAt);
            logs[pathsDeg.size()] = isOverhead(vessel)
                    ? logOfUntracked(List.of(pathDeg))
                    : likelihood.logOverShared(heard.residualsDeg(pathDeg, 0), sizeSigmaDeg(vessel));
            pathsDeg.add(pathDeg);
        }
        logs[tracked.size()] = logOfUntracked(pathsDeg.subList(0, Math.min(MOTIONS, tracked.size())));
        return logs;
    }

    /** Then its bearing is anywhere, as an untracked caller's is. */
    private boolean isOverhead(Vessel vessel) {
        double startS = heard.world()
                .transmissionAt(heard.middleS())
                .map(Transmission::startS)
                .orElse(heard.middleS());
        return vessel.isOverhead(heard.world().ownShip().positionAt(startS), startS);
    }

    /** The RMS angle between a vessel's centre and its radio. */
    private double sizeSigmaDeg(Vessel vessel) {
        double timeS = heard.middleS();
        Span forwardM = fleet.radioForwardM();
        double rmsM = Math.hypot(forwardM.mean(), forwardM.width() / Math.sqrt(12));
        double aspect = Math.toRadians(
                vessel.motion().courseDegAt(timeS) - heard.world().bearingDeg(vessel, timeS));
        return Math.toDegrees(
                Math.atan2(rmsM * Math.abs(Math.sin(aspect)), heard.world().rangeM(vessel, timeS)));
    }

    /** Integrates over the caller's true bearing at mid-call, beside which the shared error is nothing. */
    private double logOfUntracked(List<double[]> pathsDeg) {
        // On a turning boat the deviation changes within a call, so each path is first brought near to the caller's.
        double nearDeg = heard.correctedMeanDeg();
        double nearReadDeg = heard.readDeg(nearDeg, heard.middleS());
        List<double[]> residualsDeg = pathsDeg.stream()
                .map(pathDeg -> heard.residualsDeg(pathDeg, nearDeg - pathDeg[heard.size() / 2]))
                .toList();
        UntrackedPrior prior = new UntrackedPrior(fleet);
        int points = (int) Math.ceil(360 / likelihood.resolutionDeg());
        double log = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < points; point++) {
            double trueDeg = 360.0 * point / points;
            double logPrior = Math.log(prior.ofBearing(trueDeg) / points / pathsDeg.size());
            double shiftDeg = heard.readDeg(trueDeg, heard.middleS()) - nearReadDeg;
            for (double[] residuals : residualsDeg) {
                log = CallLikelihood.logSum(log, logPrior + likelihood.log(residuals, shiftDeg));
            }
        }
        return log;
    }
}
