package whokeyed.hil.observation;

/** The run could not be completed, so there is nothing to judge. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }
}
