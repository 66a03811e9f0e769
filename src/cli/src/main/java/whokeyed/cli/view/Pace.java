package whokeyed.cli.view;

import java.util.concurrent.TimeUnit;
import whokeyed.cli.events.Event;

/** Holds each event of a saved stream back until its time has come. */
final class Pace {
    /** A longer silence is cut to this, which is too short for the page to call the stream stale. */
    private static final double LONGEST_WAIT_S = 2;

    /** A call's end trails the snapshots a little. A step back of more than this is a new log. */
    private static final double LONGEST_TRAIL_S = 60;

    private double reached = Double.NaN;
    private double dueS;
    private long startNs;

    void await(Event event) throws InterruptedException {
        if (event instanceof Event.Call call) {
            await(call.end());
        } else if (event instanceof Event.Snapshot snapshot) {
            await(snapshot.time());
        } else if (event instanceof Event.Dsc call) {
            await(call.time());
        }
    }

    /** How long after the first event the next one is due, given its time. */
    double dueS(double time) {
        if (Double.isNaN(reached) || time < reached - LONGEST_TRAIL_S) {
            reached = time;
        } else if (time > reached) {
            dueS += Math.min(time - reached, LONGEST_WAIT_S);
            reached = time;
        }
        return dueS;
    }

    private void await(double time) throws InterruptedException {
        startNs = Double.isNaN(reached) ? System.nanoTime() : startNs;
        TimeUnit.NANOSECONDS.sleep(startNs + (long) (dueS(time) * 1e9) - System.nanoTime());
    }
}
