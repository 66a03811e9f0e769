/** Plays many seeds of a scenario at full speed, and scores the processor's answers. */
@NullMarked
package whokeyed.hil.sweep;

import org.jspecify.annotations.NullMarked;
