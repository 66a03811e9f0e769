/** Makes a motion record agree with its own kinematics, after Kasianov and Bojarsky. */
@NullMarked
package whokeyed.analysis.reconcile;

import org.jspecify.annotations.NullMarked;
