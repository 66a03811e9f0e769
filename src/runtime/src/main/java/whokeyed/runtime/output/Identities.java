package whokeyed.runtime.output;

import whokeyed.dsp.tracking.Vector;

/** The vessels behind the slots of a verdict. */
public interface Identities {
    Identity inSlot(int slot);

    /** Finds where a slot's vessel is now, in Q32 metres from own ship. */
    void locate(int slot, Vector result);
}
