/** Runs the processor as a black box and notes what comes back. It judges nothing. */
@NullMarked
package whokeyed.hil.bench;

import org.jspecify.annotations.NullMarked;
