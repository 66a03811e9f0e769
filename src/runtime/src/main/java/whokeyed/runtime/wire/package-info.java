/** The binary frames of docs/reference/wire-format.md. Nothing here allocates after construction. */
@NullMarked
package whokeyed.runtime.wire;

import org.jspecify.annotations.NullMarked;
