/** Kalman tracks of vessels, and the platform that watches them. */
@NullMarked
package whokeyed.dsp.tracking;

import org.jspecify.annotations.NullMarked;
