package whokeyed.runtime.settings;

/** What an Agrelo finder means by a bearing of 000. */
public enum AgreloZero {
    AHEAD,
    NONE
}
