/** What the user can set, with its limits. */
@NullMarked
package whokeyed.runtime.settings;

import org.jspecify.annotations.NullMarked;
