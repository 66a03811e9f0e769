/** Reads back the JSON events of run and replay, for the commands that follow them in a pipe. */
@NullMarked
package whokeyed.cli.events;

import org.jspecify.annotations.NullMarked;
