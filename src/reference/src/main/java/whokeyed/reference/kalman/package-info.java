/** The Kalman filter and the Riccati equation of Van Trees, section 6.3, in double. */
@NullMarked
package whokeyed.reference.kalman;

import org.jspecify.annotations.NullMarked;
