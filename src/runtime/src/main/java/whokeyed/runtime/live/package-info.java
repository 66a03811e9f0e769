/** The live processor: ports, pipeline, files, loop and watchdog, put together and closed again. */
@NullMarked
package whokeyed.runtime.live;

import org.jspecify.annotations.NullMarked;
