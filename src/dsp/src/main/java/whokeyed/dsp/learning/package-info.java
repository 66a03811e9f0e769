/** Small recursive estimators of a sensor's statistics, and the way in which what they learn is saved. */
@NullMarked
package whokeyed.dsp.learning;

import org.jspecify.annotations.NullMarked;
