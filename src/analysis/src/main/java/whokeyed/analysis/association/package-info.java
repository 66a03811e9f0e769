/** The exact error of Coleman's bearing discriminants for two still targets. */
@NullMarked
package whokeyed.analysis.association;

import org.jspecify.annotations.NullMarked;
