package whokeyed.reference.pipeline;

import java.util.Objects;
import whokeyed.reference.tracking.Place;
import whokeyed.reference.tracking.PlaneVector;
import whokeyed.reference.tracking.Platform;

/** Where a finder's antenna is and which way it points, in the plane that touches the Earth at the station. */
record ReferenceAntenna(FinderSite site, Platform platform, ReferenceStation.Finder arm) {
    PlaneVector at(double time) {
        Place place = site.place();
        PlaneVector base = place == null
                ? platform.positionAt(time)
                : platform.positionAt(time)
                        .plus(Objects.requireNonNull(
                                platform.offsetOf(place, time), "a placed finder needs own position"));
        double heading = heading(time) - convergence();
        return Double.isNaN(heading)
                ? base
                : base.plus(PlaneVector.polar(arm.forward(), heading))
                        .plus(PlaneVector.polar(arm.starboard(), heading + 90));
    }

    /** A bearing, true or from the heading, as an angle in the plane. It is NaN for want of a heading. */
    double draw(double time, double degrees, boolean relative) {
        return degrees + (relative ? heading(time) : 0) - convergence();
    }

    /** The direction in the plane with which its deviation turns. */
    double bow(double time) {
        return (followsPlatform() ? platform.bowAt(time) : Double.isNaN(site.heading()) ? 0 : site.heading())
                - convergence();
    }

    private double heading(double time) {
        return followsPlatform() ? platform.headingAt(time) : site.heading();
    }

    private boolean followsPlatform() {
        return site.place() == null && Double.isNaN(site.heading());
    }

    private double convergence() {
        Place place = site.place();
        return place == null ? 0 : platform.convergenceAt(place);
    }
}
