/** The whokeyed command. Nothing in this module is a supported API: what is public is so for its other packages. */
@NullMarked
package whokeyed.cli;

import org.jspecify.annotations.NullMarked;
