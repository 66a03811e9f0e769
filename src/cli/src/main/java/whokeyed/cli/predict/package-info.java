/** The predict commands: what theory says a set-up can achieve. */
@NullMarked
package whokeyed.cli.predict;

import org.jspecify.annotations.NullMarked;
