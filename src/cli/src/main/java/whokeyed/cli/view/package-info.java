/** The view command: keeps the present state of a stream of events, and serves a page that shows it. */
@NullMarked
package whokeyed.cli.view;

import org.jspecify.annotations.NullMarked;
