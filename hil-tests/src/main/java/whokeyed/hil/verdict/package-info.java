/** Holds what the bench saw against the reference, the truth and the limits. */
@NullMarked
package whokeyed.hil.verdict;

import org.jspecify.annotations.NullMarked;
