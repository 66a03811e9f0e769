package whokeyed.runtime.decode;

/** What became of a message that came whole. */
enum DecodeOutcome {
    USED,
    /** Kept until the rest of its message comes. */
    PART,
    IGNORED,
    BAD_FIELD,
    TOO_MANY
}
