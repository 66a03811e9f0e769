package whokeyed.runtime.settings;

/** What a setting describes. */
public enum Scope {
    /** The station as a whole: where it is, what it holds, and how it makes calls. */
    STATION,

    /** A direction finder's errors and mounting. */
    FINDER,

    /** How a finder's lines are to be read, which {@code decode} needs too. */
    FORMAT,

    /** A level channel. Each channel can have its own. */
    LEVEL_CHANNEL
}
