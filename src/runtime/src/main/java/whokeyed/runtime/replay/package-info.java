/** Drives the pipeline from a file, at full speed. */
@NullMarked
package whokeyed.runtime.replay;

import org.jspecify.annotations.NullMarked;
