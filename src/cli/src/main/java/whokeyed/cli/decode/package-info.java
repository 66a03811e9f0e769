/** The decode command: what each line was understood to say. */
@NullMarked
package whokeyed.cli.decode;

import org.jspecify.annotations.NullMarked;
