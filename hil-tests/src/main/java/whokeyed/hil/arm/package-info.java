/** Debian's ARM JVMs, fetched into the user's cache and run under qemu-user. */
@NullMarked
package whokeyed.hil.arm;

import org.jspecify.annotations.NullMarked;
