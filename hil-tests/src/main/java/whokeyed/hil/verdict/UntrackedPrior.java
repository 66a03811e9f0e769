package whokeyed.hil.verdict;

import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.Span;

/** Where the observer expects an untracked caller: where vessels start, unless it has strayed. */
record UntrackedPrior(FleetPlan fleet) {
    /** The share of vessels that are taken to have left the sector, and the ranges, in which they started. */
    private static final double STRAYED = 0.1;

    /** Vessels that all start at one range soon spread over this share of it. */
    private static final double THINNEST_RING = 0.1;

    /** The density of a bearing from own ship's start, over that of a uniform one. */
    double ofBearing(double bearingDeg) {
        Span sectorDeg = fleet.sectorDeg();
        boolean inside = Math.abs(CallLikelihood.wrap(bearingDeg - sectorDeg.mean())) <= sectorDeg.width() / 2;
        return STRAYED + (inside ? (1 - STRAYED) * 360 / sectorDeg.width() : 0);
    }

    /** No caller is expected farther from own ship's start. */
    double reachM() {
        return 2 * fleet.rangeM().max();
    }

    /** The probability in a square metre. */
    double ofPlace(double eastM, double northM) {
        double rangeM = Math.sqrt(eastM * eastM + northM * northM);
        if (rangeM > reachM()) {
            return 0;
        }
        double widthM =
                Math.max(fleet.rangeM().width(), THINNEST_RING * fleet.rangeM().mean());
        boolean inside = Math.abs(rangeM - fleet.rangeM().mean()) <= widthM / 2;
        double density = STRAYED / (Math.PI * reachM() * reachM())
                + (inside ? (1 - STRAYED) / (2 * Math.PI * rangeM * widthM) : 0);
        return density * ofBearing(Math.toDegrees(Math.atan2(eastM, northM)));
    }
}
