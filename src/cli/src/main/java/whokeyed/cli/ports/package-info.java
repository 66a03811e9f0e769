/** Lists serial ports without opening them. */
@NullMarked
package whokeyed.cli.ports;

import org.jspecify.annotations.NullMarked;
