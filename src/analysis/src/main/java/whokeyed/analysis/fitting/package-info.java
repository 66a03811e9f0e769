/** Learns a two-level model from a record, finds the mains hum in it, and says when the model does not suit. */
@NullMarked
package whokeyed.analysis.fitting;

import org.jspecify.annotations.NullMarked;
