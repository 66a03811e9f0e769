/** The locate command: where a caller is, from bearings alone. */
@NullMarked
package whokeyed.cli.locate;

import org.jspecify.annotations.NullMarked;
