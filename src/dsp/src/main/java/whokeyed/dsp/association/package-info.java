/** Which target a set of bearings points at, after Coleman (1980), and how sure that is. */
@NullMarked
package whokeyed.dsp.association;

import org.jspecify.annotations.NullMarked;
