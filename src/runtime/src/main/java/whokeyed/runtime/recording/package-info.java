/** The recording format of docs/recording.md: every input byte with its step, and the settings. */
@NullMarked
package whokeyed.runtime.recording;

import org.jspecify.annotations.NullMarked;
