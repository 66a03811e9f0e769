/** JMH benchmarks, their peers, and the command that runs them. {@link whokeyed.benchmarks.Plan} lists what is run. */
@NullMarked
package whokeyed.benchmarks;

import org.jspecify.annotations.NullMarked;
