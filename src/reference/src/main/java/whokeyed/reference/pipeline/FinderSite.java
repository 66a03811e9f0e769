package whokeyed.reference.pipeline;

import org.jspecify.annotations.Nullable;
import whokeyed.reference.finder.GivenErrors;
import whokeyed.reference.tracking.Place;

/**
 * One of a station's direction finders.
 *
 * @param place its own place, or null when it is at the station
 * @param heading the true direction in which it points, or NaN for the station's heading, or north at a place of its own
 */
public record FinderSite(GivenErrors errors, @Nullable Place place, double heading) {}
