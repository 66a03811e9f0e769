package whokeyed.runtime.output;

/** How results are written. */
public enum Style {
    /** For people. */
    TEXT,
    /** For a journal: of the lines for people, only the one that ends each call. */
    BRIEF,
    /** One JSON object a line. */
    JSON,
    /** The same, with a picture of the whole station twice a second. */
    JSON_WITH_SNAPSHOTS;

    public boolean isJson() {
        return this == JSON || this == JSON_WITH_SNAPSHOTS;
    }
}
