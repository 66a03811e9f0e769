/** What a run consists of and what it must meet, read from TOML. */
@NullMarked
package whokeyed.hil.scenario;

import org.jspecify.annotations.NullMarked;
