package whokeyed.runtime.output;

import whokeyed.runtime.decode.Name;

/** What a tracked vessel is called. */
public interface Identity {
    /** Adds its id, such as {@code radar:7}. */
    void writeId(Text text);

    /** Its name, which may be empty. */
    Name name();
}
