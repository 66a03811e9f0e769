/** A whole board under qemu-system, on which the Debian package runs as the service. */
@NullMarked
package whokeyed.hil.vm;

import org.jspecify.annotations.NullMarked;
