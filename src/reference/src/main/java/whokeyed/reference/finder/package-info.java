/**
 * How a direction finder errs, learned from its calls, in double. Angles are degrees. The density of a bearing is
 * relative to a uniform one.
 */
@NullMarked
package whokeyed.reference.finder;

import org.jspecify.annotations.NullMarked;
