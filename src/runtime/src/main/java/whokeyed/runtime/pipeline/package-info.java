/** Wires the decoders to the estimators, and drives them by step numbers and bytes. */
@NullMarked
package whokeyed.runtime.pipeline;

import org.jspecify.annotations.NullMarked;
