/** The fixed-step loop, and the threads around it that may block. */
@NullMarked
package whokeyed.runtime.loop;

import org.jspecify.annotations.NullMarked;
