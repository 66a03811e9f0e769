/** Plays a scenario to a separate device, through real serial ports. */
@NullMarked
package whokeyed.hil.board;

import org.jspecify.annotations.NullMarked;
