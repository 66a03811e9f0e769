package whokeyed.runtime.tracks;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Track;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.output.Text;

/** One slot of the {@link TrackTable}: a track, and whose it is. */
public final class Target implements Identity {
    static final long NEVER = Long.MIN_VALUE / 2;

    private static final int MMSI_DIGITS = 9;

    final int slot;
    public final Track track;
    final Name ownName = new Name();
    final GeographicReport geographic = new GeographicReport();
    public boolean ais;
    public int number = -1;
    public long generation;

    /** When it was last reported, if only by name. */
    long heardUs = NEVER;

    /** When its last range and bearing came. */
    long polarUs = NEVER;

    /** When the track was lost, or will be stale. */
    public long endUs = NEVER;

    /** Q32 metres, at the last report. */
    long range;

    /** The other sensor's track of the same vessel, and how unlike the two were when last compared. */
    @Nullable
    public Target mate;

    long mateDistance;

    @Nullable
    Target nextInIndex;

    Target(int slot, Q32 q) {
        this.slot = slot;
        track = new Track(q);
    }

    /** Gives the slot to another vessel. */
    void assign(boolean newAis, int newNumber) {
        ais = newAis;
        number = newNumber;
        heardUs = NEVER;
        polarUs = NEVER;
        endUs = NEVER;
        range = 0;
        geographic.waiting = false;
        ownName.clear();
        unpair();
    }

    void unpair() {
        if (mate != null) {
            mate.mate = null;
            mate = null;
        }
    }

    @Override
    public void writeId(Text text) {
        text.add(ais ? "ais:" : "radar:").padded(number, ais ? MMSI_DIGITS : 1);
    }

    @Override
    public @Nullable Identity twin() {
        return mate;
    }

    @Override
    public Name name() {
        return ownName.length() == 0 && mate != null ? mate.ownName : ownName;
    }
}
