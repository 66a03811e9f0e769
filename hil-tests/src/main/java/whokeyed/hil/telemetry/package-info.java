/** Reads the processor's telemetry port, and waits on what it says. */
@NullMarked
package whokeyed.hil.telemetry;

import org.jspecify.annotations.NullMarked;
