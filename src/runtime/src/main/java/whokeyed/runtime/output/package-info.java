/** Events as JSON, text and telemetry. Nothing here allocates after construction. */
@NullMarked
package whokeyed.runtime.output;

import org.jspecify.annotations.NullMarked;
