/** A general square-root Kalman filter in integers, for models given in continuous time. */
@NullMarked
package whokeyed.dsp.kalman;

import org.jspecify.annotations.NullMarked;
