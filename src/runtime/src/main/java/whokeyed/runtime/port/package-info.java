/** Serial ports, read and written without allocation. */
@NullMarked
package whokeyed.runtime.port;

import org.jspecify.annotations.NullMarked;
