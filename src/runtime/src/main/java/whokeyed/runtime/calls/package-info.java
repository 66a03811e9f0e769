/** Joins bearings, carrier and tracks into calls, each with its likeliest caller. */
@NullMarked
package whokeyed.runtime.calls;

import org.jspecify.annotations.NullMarked;
