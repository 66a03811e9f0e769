/** Fixed-point arithmetic, binary angles and elementary functions. */
@NullMarked
package whokeyed.dsp.math;

import org.jspecify.annotations.NullMarked;
