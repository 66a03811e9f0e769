/** The vessels that radars and AIS report, each as one candidate. */
@NullMarked
package whokeyed.runtime.tracks;

import org.jspecify.annotations.NullMarked;
