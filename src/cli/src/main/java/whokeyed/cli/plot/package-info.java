/** Saves the desk commands' charts. */
@NullMarked
package whokeyed.cli.plot;

import org.jspecify.annotations.NullMarked;
