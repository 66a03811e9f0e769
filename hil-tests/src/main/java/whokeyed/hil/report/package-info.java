/** A verdict as files: for scripts, for CI and for people. */
@NullMarked
package whokeyed.hil.report;

import org.jspecify.annotations.NullMarked;
