/** Recursive estimators of a proportion and of a variance, in double. */
@NullMarked
package whokeyed.reference.learning;

import org.jspecify.annotations.NullMarked;
