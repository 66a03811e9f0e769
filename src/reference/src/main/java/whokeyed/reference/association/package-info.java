/** Coleman's discriminant and the probability of each caller, in double. */
@NullMarked
package whokeyed.reference.association;

import org.jspecify.annotations.NullMarked;
