/** The C sender, built into a Cortex-M3 program and run under an emulator. */
@NullMarked
package whokeyed.sim.firmware;

import org.jspecify.annotations.NullMarked;
