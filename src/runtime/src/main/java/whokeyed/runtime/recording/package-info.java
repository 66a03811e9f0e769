/** The recording format of docs/guide/recording.md: every input byte with its step, and the settings. */
@NullMarked
package whokeyed.runtime.recording;

import org.jspecify.annotations.NullMarked;
