/** Level streams, from samples to the edges of a carrier. */
@NullMarked
package whokeyed.runtime.carrier;

import org.jspecify.annotations.NullMarked;
