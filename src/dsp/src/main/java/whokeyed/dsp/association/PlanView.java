package whokeyed.dsp.association;

import whokeyed.dsp.tracking.Placement;
import whokeyed.dsp.tracking.Vector;

/** The finders and the vessels in one flat frame, which is what it takes to cross bearings. */
public interface PlanView {
    /** Finds where a finder's antenna is at a time. */
    void placeFinder(int finder, long timeUs, Vector result);

    /** Finds where the vessel in a slot is at a time. */
    void placeVessel(int slot, long timeUs, Placement result);
}
