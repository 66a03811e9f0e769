package whokeyed.runtime.carrier;

import whokeyed.runtime.health.Source;

/** Is told when the radio's carrier is on. */
public interface CarrierListener {
    /** Sees a frame before the detector does. Returns whether a frozen stream has thawed with it. */
    boolean thaws(Source source, long nowUs, long[] samples, int count);

    /** The carrier is known to have been on, or off, up to a time. */
    void carrier(boolean on, long untilUs);

    /** The level stream has fallen silent. */
    void carrierUnknown();
}
