/** Which sensors can be trusted now. */
@NullMarked
package whokeyed.runtime.health;

import org.jspecify.annotations.NullMarked;
