/** The processes that the harness starts, and their scratch files. None outlives it. */
@NullMarked
package whokeyed.hil.process;

import org.jspecify.annotations.NullMarked;
