package whokeyed.runtime.decode;

/** What became of a sentence that passed its checksum. */
enum Outcome {
    USED,
    IGNORED,
    BAD_FIELD,
    TOO_MANY
}
