/** Desk work in double. Only {@code constraint} is API here: what else is public is so for the commands. */
@NullMarked
package whokeyed.analysis;

import org.jspecify.annotations.NullMarked;
