/** On/off detection in double. */
@NullMarked
package whokeyed.reference.telegraph;

import org.jspecify.annotations.NullMarked;
