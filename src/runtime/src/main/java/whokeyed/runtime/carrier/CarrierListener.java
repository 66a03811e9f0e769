package whokeyed.runtime.carrier;

/** Is told when the radio's carrier is on. */
public interface CarrierListener {
    /** The carrier is known to have been on, or off, up to a time. */
    void carrier(boolean on, long untilUs);

    /** The level stream has fallen silent. */
    void carrierUnknown();
}
