/** What came back from a run, as plain values, or why nothing did. */
@NullMarked
package whokeyed.hil.observation;

import org.jspecify.annotations.NullMarked;
