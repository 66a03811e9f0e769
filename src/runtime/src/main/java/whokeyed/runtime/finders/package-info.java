/** What is learned of each direction finder, and when that is news. */
@NullMarked
package whokeyed.runtime.finders;

import org.jspecify.annotations.NullMarked;
