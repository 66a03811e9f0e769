/** Which target a direction finder points at, and how sure that is. */
@NullMarked
package whokeyed.dsp.bearing;

import org.jspecify.annotations.NullMarked;
