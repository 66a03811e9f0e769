package whokeyed.runtime.tracks;

import org.jspecify.annotations.Nullable;
import whokeyed.dsp.math.Q32;
import whokeyed.dsp.tracking.Track;
import whokeyed.runtime.decode.Name;
import whokeyed.runtime.decode.Reports;
import whokeyed.runtime.decode.TargetReport;
import whokeyed.runtime.health.Source;
import whokeyed.runtime.health.SourceTable;
import whokeyed.runtime.output.Identity;

/**
 * One slot of the {@link TrackTable}: a track, and whose it is. The tracks of one vessel form a star: that of the
 * lowest-numbered sensor leads, and has at most one follower from each other sensor.
 */
final class Target {
    static final long NEVER = Long.MIN_VALUE / 2;

    /** AIS, and each radar. */
    static final int SENSORS = 1 + SourceTable.CAPACITY;

    /** An aircraft is reckoned no farther from its last position than this, by when its sigma is some kilometres. */
    private static final long LONGEST_FLIGHT_US = 60_000_000;

    /** Of the places on board, the far end is at so many sigmas. */
    private static final int SIGMAS_TO_FAR_END = 2;

    final int slot;
    final Track track;
    final Name name = new Name();
    final GeographicReport geographic = new GeographicReport();
    final Flight flight = new Flight();

    /** {@link Identity#AIS}, {@link Identity#ADSB} or the radar's number. An MMSI is the same whichever receiver hears it. */
    int sensor;

    int number = -1;
    long generation;

    /** The source that last reported it. */
    @Nullable
    Source source;

    /** When it was last reported, if only by name. */
    long heardUs = NEVER;

    /** When its last range and bearing came. */
    long polarUs = NEVER;

    /** When the track was lost, or will be stale. */
    long endUs = NEVER;

    /** When it last sent a digital selective call, and until when it counts as in distress. */
    long calledUs = NEVER;

    long distressUntilUs = NEVER;

    /** Q32 metres, at the last report. That of a casualty is 0, so that it is never the farthest. */
    long range;

    /** In Q32 metres, or 0: the sigma of a place on board, about the one that a vessel reports. */
    long sizeSigma;

    /** The track that it follows, and how unlike the two were when last compared. */
    @Nullable
    Target leader;

    long leaderDistance;

    /** By sensor. */
    final @Nullable Target[] followers = new Target[SENSORS];

    @Nullable
    Target nextInIndex;

    Target(int slot, Q32 q) {
        this.slot = slot;
        track = new Track(q);
    }

    boolean isAis() {
        return sensor == Identity.AIS;
    }

    boolean isRadar() {
        return sensor != Identity.AIS && sensor != Identity.ADSB;
    }

    /** The time to which its track is reckoned, for one that is asked for. */
    long reckonedUs(long timeUs) {
        return flight.isAircraft
                ? track.timeUs() + Q32.clamp(timeUs - track.timeUs(), -LONGEST_FLIGHT_US, LONGEST_FLIGHT_US)
                : timeUs;
    }

    /** Takes what a report says of it besides its place.  */
    void describe(long nowUs, TargetReport report) {
        if (report.aircraft) {
            flight.take(nowUs, report);
            sizeSigma = 0;
        } else if (report.lat != Reports.ABSENT) {
            flight.clear();
        }
        if (report.reach != Reports.ABSENT && !flight.isAircraft) {
            sizeSigma = report.reach / SIGMAS_TO_FAR_END;
        }
    }

    /** Whether another track stands for its vessel at a time. */
    boolean isLedAt(long timeUs) {
        return leader != null && leader.endUs > timeUs;
    }

    /** Gives the slot to another vessel. */
    void assign(int newSensor, int newNumber) {
        unpair();
        sensor = newSensor;
        number = newNumber;
        heardUs = NEVER;
        polarUs = NEVER;
        endUs = NEVER;
        calledUs = NEVER;
        distressUntilUs = NEVER;
        range = 0;
        geographic.waiting = false;
        name.clear();
        flight.clear();
        sizeSigma = 0;
    }

    void end(long nowUs) {
        endUs = Math.min(endUs, nowUs);
        geographic.waiting = false;
        polarUs = NEVER;
    }

    /** Follows a track, in place of that one's follower from the same sensor. Its own followers go with it. */
    void follow(Target newLeader, long distance) {
        leave();
        newLeader.release(sensor);
        leader = newLeader;
        leaderDistance = distance;
        newLeader.followers[sensor] = this;
        for (int other = sensor + 1; other < SENSORS; other++) {
            Target follower = followers[other];
            release(other);
            if (follower != null && newLeader.followers[other] == null) {
                follower.leader = newLeader;
                newLeader.followers[other] = follower;
            }
        }
    }

    void leave() {
        if (leader != null) {
            leader.release(sensor);
        }
    }

    void release(int followersSensor) {
        Target follower = followers[followersSensor];
        if (follower != null) {
            follower.leader = null;
            followers[followersSensor] = null;
        }
    }

    void unpair() {
        leave();
        for (int other = sensor + 1; other < SENSORS; other++) {
            release(other);
        }
    }

    /** Fills in the ids and name of the vessel that it leads. */
    void identify(long timeUs, Identity result) {
        result.clear();
        result.inDistress = distressUntilUs > timeUs;
        result.height = flight.height;
        result.onGround = flight.onGround;
        result.add(sensor, number, name);
        for (Target follower : followers) {
            if (follower != null) {
                result.add(follower.sensor, follower.number, follower.name);
            }
        }
    }
}
