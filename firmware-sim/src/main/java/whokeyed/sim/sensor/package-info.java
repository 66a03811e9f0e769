/** Sensors that watch the world, each by its own clock, and say what they saw. */
@NullMarked
package whokeyed.sim.sensor;

import org.jspecify.annotations.NullMarked;
