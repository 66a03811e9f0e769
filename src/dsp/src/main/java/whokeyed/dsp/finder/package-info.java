/**
 * How one direction finder errs, learned from the calls that it hears. Start at {@link whokeyed.dsp.finder.FinderModel}.
 *
 * <p>An {@code int} is a binary angle. A {@code long} is Q32 unless its name says otherwise: degrees, square degrees or
 * a probability. A density is given relative to that of a bearing which may lie anywhere, 1/360 a degree.
 */
@NullMarked
package whokeyed.dsp.finder;

import org.jspecify.annotations.NullMarked;
