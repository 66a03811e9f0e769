package whokeyed.runtime.output;

import java.util.Arrays;
import whokeyed.dsp.association.CrossFix;
import whokeyed.dsp.association.Verdict;
import whokeyed.dsp.tracking.Vector;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.settings.CallSettings;
import whokeyed.runtime.settings.FinderTable;
import whokeyed.runtime.settings.MarineChannels;

/** A call as it stands: one reusable object. Times are Unix microseconds, and probabilities Q32. */
public final class CallEvent {
    /** What decided where a call starts and ends. */
    public enum Timing {
        BEARINGS("bearings"),
        FILTERED("filtered"),
        SMOOTHED("smoothed");

        final String word;

        Timing(String word) {
            this.word = word;
        }
    }

    /** A vessel that may be the caller. */
    public static final class Suspect {
        public final Identity identity = new Identity();

        /** Its slot in the table of tracks, by which a writer can tell that the answer has changed. */
        public int slot;

        public long probability;
    }

    /** One finder's part in the call. Its bearings are true at its own place. */
    public static final class Part {
        public final Name finder = new Name();
        public long bearings;
        public boolean hasBearing;
        public int bearing;
        public long variance;
        public boolean agrees;

        /** Its last bearing so far. */
        public long latestUs;

        public int latestBearing;

        /** Whether its place is known, and that place in Q32 degrees east and north. */
        public boolean placed;

        public final Vector place = new Vector();
    }

    /** The most channels that can have a call at once: those with a frequency, and one without. */
    public static final int CHANNELS = CallSettings.MOST_OPEN + 1;

    /** Tells the calls that are open together apart. It is below {@link #CHANNELS}. */
    public int channel;

    /** In hertz, or {@link Reports#ABSENT}. */
    public long frequencyHz = Reports.ABSENT;

    /** Whether the station has more finders than one. */
    public boolean severalFinders;

    /** The finders that have heard it. Only the first {@link #heardBy} are filled in. */
    public final Part[] parts = new Part[FinderTable.MOST];

    public int heardBy;

    /** Which of them gives the call's bearing and range, and which brought an update. */
    public int shown;

    public int latest;

    /** Whether there are signs of two transmitters at once. */
    public boolean overlap;

    /** The likeliest first. Only the first {@link #listed} are filled in. */
    public final Suspect[] suspects = new Suspect[Verdict.LISTED];

    public int listed;

    /** Whether the answer is the first suspect, and not "none of the tracked targets". */
    public boolean named;

    /** Where that suspect or the fix is, or else a point on the bearing, in Q32 metres from own ship. */
    public final Vector offset = new Vector();

    /** Whether own ship has a place of its own to measure that from, and is not just taken to be at a finder. */
    public boolean hasOrigin;

    /** That suspect's Q32 metres a second. */
    public final Vector velocity = new Vector();

    /** The probability that the caller is not tracked. */
    public long none;

    /** The kinds of sensor that are at fault, and that the answer needed. */
    public int degraded;

    public boolean ended;
    public long startUs;
    public long endUs;
    public Timing timing = Timing.BEARINGS;

    /** How many bearings there were, outliers included. */
    public long bearings;

    /** Whether any can be used, and then their mean as a binary angle, with its variance in Q32 square degrees. */
    public boolean hasBearing;

    public int bearing;
    public long variance;

    /** Whether the caller is placed, by its track or a fix, and then its Q32 metres from the finder. */
    public boolean ranged;

    public long range;

    /** Whether that place is known in Q32 degrees east and north too. */
    public boolean located;

    public final Vector location = new Vector();

    /** How the bearings of a caller who matches no target cross, and if they do, the semi-axes of its ellipse. */
    public CrossFix.Quality cut = CrossFix.Quality.ONE_LINE;

    public long major;
    public long minor;
    public int direction;

    public CallEvent() {
        Arrays.setAll(parts, index -> new Part());
        Arrays.setAll(suspects, rank -> new Suspect());
    }

    /** The named suspect's slot, or {@link Verdict#NONE}. */
    int answer() {
        return named ? suspects[0].slot : Verdict.NONE;
    }

    /** The probability of the answer. */
    long probability() {
        return named ? suspects[0].probability : none;
    }

    /** Whether the caller is placed by crossed bearings. */
    boolean hasFix() {
        return ranged && !named;
    }

    /** The marine channel's number, or {@link MarineChannels#NONE}. */
    int marineChannel() {
        return frequencyHz == Reports.ABSENT ? MarineChannels.NONE : MarineChannels.number(frequencyHz);
    }

    /** Adds the kinds of sensor that the answer lacked, if there are any. */
    void writeDegraded(Text text, String before, String between) {
        String next = before;
        for (int kind = 0; kind < SensorKind.COUNT; kind++) {
            if (SensorKind.at(kind).isIn(degraded)) {
                text.add(next).add(SensorKind.at(kind).key());
                next = between;
            }
        }
    }

    /** Why crossed bearings give no fix, or nothing. */
    String whyNoFix() {
        return cut == CrossFix.Quality.POOR_CUT ? "poor cut" : cut == CrossFix.Quality.AMBIGUOUS ? "ambiguous" : "";
    }
}
