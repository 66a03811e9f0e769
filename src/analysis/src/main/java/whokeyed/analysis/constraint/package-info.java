/** Estimation under known links between parameters, after Kasianov and Bojarsky. */
@NullMarked
package whokeyed.analysis.constraint;

import org.jspecify.annotations.NullMarked;
