/** The step: from a step number and bytes to events. It reads no clock, thread or port, and never allocates. */
@NullMarked
package whokeyed.runtime.pipeline;

import org.jspecify.annotations.NullMarked;
