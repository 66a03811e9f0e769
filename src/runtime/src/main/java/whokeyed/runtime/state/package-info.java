/** The state file of docs/guide/state.md, which keeps what the pipeline has learned across restarts and power cuts. */
@NullMarked
package whokeyed.runtime.state;

import org.jspecify.annotations.NullMarked;
