/** What is done at start-up so that the JVM neither loads nor compiles in the first real call. */
@NullMarked
package whokeyed.runtime.warmup;

import org.jspecify.annotations.NullMarked;
