/** Weighs a call by the lines of bearing of several finders, in double. */
@NullMarked
package whokeyed.reference.crossing;

import org.jspecify.annotations.NullMarked;
