package whokeyed.runtime.decode;

/** What an angle is measured from. */
public enum North {
    TRUE,
    MAGNETIC,
    /** Own ship's heading. */
    RELATIVE
}
