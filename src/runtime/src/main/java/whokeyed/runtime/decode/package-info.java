/** From the bytes of a port to reports. Nothing here allocates after construction. */
@NullMarked
package whokeyed.runtime.decode;

import org.jspecify.annotations.NullMarked;
