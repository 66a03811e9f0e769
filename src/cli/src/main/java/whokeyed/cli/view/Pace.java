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
    private long dueNs;

    void await(Event event) throws InterruptedException {
        if (event instanceof Event.Call call) {
            await(call.end());
        } else if (event instanceof Event.Snapshot snapshot) {
            await(snapshot.time());
        }
    }

    private void await(double time) throws InterruptedException {
        if (Double.isNaN(reached) || time < reached - LONGEST_TRAIL_S) {
            reached = time;
            dueNs = System.nanoTime();
        } else if (time > reached) {
            dueNs += (long) (Math.min(time - reached, LONGEST_WAIT_S) * 1e9);
            reached = time;
            TimeUnit.NANOSECONDS.sleep(dueNs - System.nanoTime());
        }
    }
}
