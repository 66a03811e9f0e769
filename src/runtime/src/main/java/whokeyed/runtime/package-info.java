/** The processor. Nothing in this module is a supported API: what is public is so for its other packages. */
@NullMarked
package whokeyed.runtime;

import org.jspecify.annotations.NullMarked;
