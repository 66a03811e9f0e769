package whokeyed.cli.view;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;

/**
 * The present state of the stream. The reader changes it and browsers ask for it; nothing is queued for them, and the
 * lock is never held while one is written to. Each change has a version, so a browser is sent only what it lacks.
 */
final class Watch {
    /** A picture from longer than this before a call began is not that call's. */
    private static final double PICTURE_LIFE_S = 5;

    /**
     * What is sent every time.
     *
     * @param run tells this process from an earlier one at the same address, whose versions mean nothing here
     * @param pictureAgeS on the monotonic clock since the last snapshot arrived, whatever time it gave
     * @param search changes whenever the fix does
     */
    private record Status(
            int run,
            long version,
            boolean saved,
            boolean ended,
            long events,
            long unusable,
            @Nullable String complaint,
            double eventAgeS,
            @Nullable Double pictureAgeS,
            long search,
            List<Event.Fault> faults) {}

    private final int run = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    private final boolean saved;
    private final LongSupplier clockNs;
    private final LevelHistory levels = new LevelHistory();
    private final CallLog calls = new CallLog();
    private final Stranger stranger = new Stranger();
    private final Faults faults = new Faults();
    private long version = 1;
    private long callsVersion = 1;
    private long pictureVersion = 1;
    private byte @Nullable [] picture;
    private double pictureTime;
    private long pictureNs;
    private byte @Nullable [] calling;
    private byte @Nullable [] finder;
    private long finderVersion;
    private Event.@Nullable Bearing lastBearing;
    private long events;
    private long eventNs;
    private long unusable;
    private @Nullable String complaint;
    private boolean ended;

    Watch(boolean saved, LongSupplier clockNs) {
        this.saved = saved;
        this.clockNs = clockNs;
        eventNs = clockNs.getAsLong();
    }

    synchronized void take(Event event) {
        version++;
        if (event instanceof Event.Unusable line) {
            unusable++;
            complaint = line.complaint();
            return;
        }
        events++;
        eventNs = clockNs.getAsLong();
        if (event instanceof Event.Snapshot snapshot) {
            takeSnapshot(snapshot);
        } else if (event instanceof Event.Call call) {
            takeCall(call);
        } else if (event instanceof Event.Health health) {
            faults.take(health);
        } else if (event instanceof Event.Finder) {
            finder = EventJson.write(event);
            finderVersion = version;
        }
    }

    synchronized void end() {
        ended = true;
    }

    /** What has changed since a browser's last answer, or everything if that came from another run. */
    synchronized Body state(long knownRun, long knownVersion) {
        long since = knownRun == run ? knownVersion : 0;
        Status status = new Status(
                run,
                version,
                saved,
                ended,
                events,
                unusable,
                complaint,
                ageS(eventNs),
                picture == null ? null : ageS(pictureNs),
                stranger.version(),
                faults.list());
        Body body = new Body().with("status", EventJson.write(status)).with("calling", calling);
        if (pictureVersion > since) {
            body.with("picture", picture);
        }
        if (finderVersion > since) {
            body.with("finder", finder);
        }
        if (callsVersion > since) {
            body.withArray("calls", calls.list());
        }
        return body.withArray("levels", levels.since(since));
    }

    synchronized Optional<CallLog.Scene> scene(long callId) {
        return calls.scene(callId);
    }

    synchronized @Nullable Fix fix() {
        return stranger.fix();
    }

    synchronized void newSearch() {
        stranger.forget();
    }

    private void takeSnapshot(Event.Snapshot snapshot) {
        picture = EventJson.write(snapshot.withoutLevel());
        faults.take(snapshot);
        pictureVersion = version;
        pictureTime = snapshot.time();
        pictureNs = eventNs;
        if (snapshot.level() != null) {
            levels.add(version, snapshot.time(), EventJson.write(snapshot.level()));
            calls.extendTrace(snapshot.time(), levels);
        }
        stranger.passTime(snapshot.time());
    }

    private void takeCall(Event.Call call) {
        stranger.take(call);
        if (!call.hasEnded()) {
            calling = EventJson.write(call);
            lastBearing = call.latest();
            return;
        }
        boolean pictured = pictureTime > call.start() - PICTURE_LIFE_S;
        // With no snapshots, only the last bearing tells where own ship was.
        calls.add(
                call.with(lastBearing),
                new CallLog.Scene(
                        pictured ? picture : null,
                        pictured ? levels.since(0) : List.of(),
                        call.matchedNothing() ? stranger.fix() : null));
        callsVersion = version;
        calling = null;
        lastBearing = null;
    }

    private double ageS(long thenNs) {
        return (clockNs.getAsLong() - thenNs) / 1e9;
    }
}
