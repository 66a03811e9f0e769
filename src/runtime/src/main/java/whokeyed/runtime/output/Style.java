package whokeyed.runtime.output;

/** How results are written. */
public enum Style {
    /** For people. */
    TEXT,
    /** One JSON object a line. */
    JSON,
    /** The same, with a picture of the whole station twice a second. */
    JSON_WITH_SNAPSHOTS;

    public boolean isJson() {
        return this != TEXT;
    }
}
