/** Vector arithmetic that the solvers share. */
@NullMarked
package whokeyed.analysis.algebra;

import org.jspecify.annotations.NullMarked;
