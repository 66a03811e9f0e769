package whokeyed.hil.scenario;

/** A scenario that cannot be used. The message is one line for the user: where, what, and the mend. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ScenarioException(String message) {
        super(message);
    }
}
