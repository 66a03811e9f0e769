/** Where the station is and which way it points. */
@NullMarked
package whokeyed.runtime.ownship;

import org.jspecify.annotations.NullMarked;
