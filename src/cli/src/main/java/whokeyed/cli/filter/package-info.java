/** The filter and fit commands: on/off detection on a file. */
@NullMarked
package whokeyed.cli.filter;

import org.jspecify.annotations.NullMarked;
