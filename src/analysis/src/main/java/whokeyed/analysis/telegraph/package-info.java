/** The exact error of filters and smoothers of the telegraph signal. */
@NullMarked
package whokeyed.analysis.telegraph;

import org.jspecify.annotations.NullMarked;
