package whokeyed.runtime.settings;

/** What the bearing in a user's own sentence is measured from. */
public enum BearingReference {
    RELATIVE,
    TRUE,
    MAGNETIC
}
