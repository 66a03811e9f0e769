/** Reads tables of numbers for the desk commands. */
@NullMarked
package whokeyed.cli.table;

import org.jspecify.annotations.NullMarked;
