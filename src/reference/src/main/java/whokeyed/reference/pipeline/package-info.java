/** The whole path from measurements to calls, in double. */
@NullMarked
package whokeyed.reference.pipeline;

import org.jspecify.annotations.NullMarked;
