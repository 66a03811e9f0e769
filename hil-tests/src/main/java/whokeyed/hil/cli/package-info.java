/** The whokeyed-hil command. */
@NullMarked
package whokeyed.hil.cli;

import org.jspecify.annotations.NullMarked;
