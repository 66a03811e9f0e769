/** Tables of smooth functions, for the kernels' own use. The module does not export it. */
@NullMarked
package whokeyed.dsp.curve;

import org.jspecify.annotations.NullMarked;
