/** The truth: where each vessel is, and who is talking. Times are seconds from the start of the run. */
@NullMarked
package whokeyed.sim.world;

import org.jspecify.annotations.NullMarked;
