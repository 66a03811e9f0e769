package whokeyed.reference.crossing;

import java.util.List;
import whokeyed.reference.finder.LineError;
import whokeyed.reference.tracking.Region;
import whokeyed.reference.tracking.TrackRegion;

/** The likelihood by which targets are picked to be weighed in full: each line counts by its largest part alone. */
final class QuickLikelihood {
    private static final double FARTHEST_SIGMAS_SQUARED = 32;

    private QuickLikelihood() {}

    static double of(List<BearingLine> lines, TrackRegion vessel) {
        return lines.stream()
                .mapToDouble(line -> of(line, vessel.at(line.time())))
                .reduce(1, (a, b) -> a * b);
    }

    private static double of(BearingLine line, Region region) {
        LineError error = line.error();
        if (sigmasSquared(line, region, error.wideVariance()) >= FARTHEST_SIGMAS_SQUARED) {
            return error.astray();
        }
        double largest = line.along(region.centre()) > 0
                ? Math.max(
                        error.core() * density(line, region, error.coreVariance()),
                        error.wide() * density(line, region, error.wideVariance()))
                : error.reversed() * density(line, region, error.coreVariance());
        return Math.max(error.astray(), largest);
    }

    /** The track's error widens a part, and does not lower its peak. */
    private static double density(BearingLine line, Region region, double variance) {
        return PlacePosterior.normal(0, variance)
                * Math.exp(-Math.min(FARTHEST_SIGMAS_SQUARED, sigmasSquared(line, region, variance)) / 2);
    }

    private static double sigmasSquared(BearingLine line, Region region, double variance) {
        double range = region.centre().minus(line.origin()).length();
        double lateral = range * Math.min(1, Math.toRadians(Math.sqrt(variance)));
        return Math.pow(line.across(region.centre()), 2) / (lateral * lateral + Math.pow(region.greaterSigma(), 2) + 1);
    }
}
