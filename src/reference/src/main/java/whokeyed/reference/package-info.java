/** What the kernels are checked against, sharing no code with them. Nothing in this module is a supported API. */
@NullMarked
package whokeyed.reference;

import org.jspecify.annotations.NullMarked;
