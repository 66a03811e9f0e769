/** Plays a scenario to a processor on this machine, as a black box, and causes its faults. It judges nothing. */
@NullMarked
package whokeyed.hil.bench;

import org.jspecify.annotations.NullMarked;
