/** Detection of an on/off signal in noise, after Wonham (1965) and Yao (1983). */
@NullMarked
package whokeyed.dsp.telegraph;

import org.jspecify.annotations.NullMarked;
