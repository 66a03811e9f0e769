/** Own ship and target tracks in double. Angles are degrees, distances metres, times seconds. */
@NullMarked
package whokeyed.reference.tracking;

import org.jspecify.annotations.NullMarked;
