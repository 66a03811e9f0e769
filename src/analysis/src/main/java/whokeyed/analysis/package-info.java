/** Desk work in double. Nothing in this module is a supported API: what is public is so for the commands. */
@NullMarked
package whokeyed.analysis;

import org.jspecify.annotations.NullMarked;
