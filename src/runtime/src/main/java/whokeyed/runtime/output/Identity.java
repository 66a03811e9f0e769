package whokeyed.runtime.output;

import org.jspecify.annotations.Nullable;
import whokeyed.runtime.decode.Name;

/** What a tracked vessel is called. */
public interface Identity {
    /** Adds its id, such as {@code radar:7}. */
    void writeId(Text text);

    /** The same vessel as another sensor knows it, or null. */
    @Nullable
    Identity twin();

    /** Its name, which may be empty. */
    Name name();
}
