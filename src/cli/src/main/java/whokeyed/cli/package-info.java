/** The whokeyed command. */
@NullMarked
package whokeyed.cli;

import org.jspecify.annotations.NullMarked;
