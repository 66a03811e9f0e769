/** The fixed-step loop, its clock, and the queues that keep it from blocking. */
@NullMarked
package whokeyed.runtime.loop;

import org.jspecify.annotations.NullMarked;
