/** Finds a target's position and velocity from bearings alone, after Gassiat and Landelle. */
@NullMarked
package whokeyed.analysis.locate;

import org.jspecify.annotations.NullMarked;
