/** The reconcile command: its files, report and plot. */
@NullMarked
package whokeyed.cli.reconcile;

import org.jspecify.annotations.NullMarked;
