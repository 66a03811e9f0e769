package whokeyed.runtime.pipeline;

import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Track;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.output.Identity;
import whokeyed.runtime.output.Text;

/** One slot of the {@link Picture}: a track, and whose it is. */
final class Target implements Identity {
    final Track track;
    private final Name name = new Name();
    int number = -1;
    long generation;

    /** When the track was lost, or will be stale. */
    long endUs = Long.MIN_VALUE;

    /** Q32 metres, at the last report. */
    long range;

    Target(Q32 q) {
        track = new Track(q);
    }

    @Override
    public void writeId(Text text) {
        text.add("radar:").number(number);
    }

    @Override
    public Name name() {
        return name;
    }
}
