/** The sensors' encoders. They share no code with the processor's decoders, so each checks the other. */
@NullMarked
package whokeyed.sim.wire;

import org.jspecify.annotations.NullMarked;
