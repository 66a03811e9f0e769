/** Serial lines: when bytes arrive, and the ptys, ports and logs that carry them. */
@NullMarked
package whokeyed.sim.line;

import org.jspecify.annotations.NullMarked;
