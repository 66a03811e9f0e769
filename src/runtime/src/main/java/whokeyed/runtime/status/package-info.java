/** The status event, by which a harness watches a live processor. */
@NullMarked
package whokeyed.runtime.status;

import org.jspecify.annotations.NullMarked;
