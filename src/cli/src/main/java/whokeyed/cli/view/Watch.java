package whokeyed.cli.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import whokeyed.cli.events.Event;
import whokeyed.cli.events.EventJson;
import whokeyed.cli.locate.UntrackedSearch;
import whokeyed.runtime.settings.FinderTable;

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
     * @param processor "connected" or "away", and absent for a file or a pipe
     * @param log present when there is a log of calls
     * @param pictureAgeS on the monotonic clock since the last snapshot arrived, whatever time it gave
     * @param search changes whenever a fix does
     */
    private record Status(
            int run,
            long version,
            boolean saved,
            boolean ended,
            @Nullable String processor,
            @Nullable Boolean log,
            long events,
            long unusable,
            @Nullable String complaint,
            double eventAgeS,
            @Nullable Double pictureAgeS,
            long search,
            List<Event.Fault> faults,
            List<Alerts.Standing> alerts) {}

    private final int run = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    private final boolean saved;
    private final LongSupplier clockNs;
    private final LevelHistory levels = new LevelHistory();
    private final CallHistory calls = new CallHistory();
    private final OpenCalls open = new OpenCalls();
    private final Strangers strangers = new Strangers();
    private final Alerts alerts = new Alerts();
    private final Map<String, byte[]> finders = new TreeMap<>();
    private final Faults faults = new Faults();
    private long version = 1;
    private long callsVersion = 1;
    private long pictureVersion = 1;
    private byte @Nullable [] picture;
    private double pictureTime;
    private long pictureNs;
    private long openVersion = 1;
    private byte @Nullable [] finder;
    private long finderVersion;

    /** The latest time that an event gave, and when that came. */
    private double streamTime;

    private long streamNs;
    private long events;
    private long eventNs;
    private long unusable;
    private @Nullable String complaint;
    private boolean ended;
    private @Nullable String processor;
    private boolean log;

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
        } else if (event instanceof Event.Dsc call) {
            reach(call.time());
            alerts.take(call);
        } else if (event instanceof Event.Finder learned) {
            takeFinder(learned);
        }
    }

    synchronized void takeFromProcessor(Event event) {
        processor = "connected";
        take(event);
    }

    /** What only a processor can end goes with it. Alerts and searches are about the sea, and stay. */
    synchronized void processorAway() {
        processor = "away";
        openVersion = ++version;
        open.clear();
        faults.clear();
        alerts.orphan(streamNow(), monotonicS());
    }

    /** The last calls of the log, newest first. */
    synchronized void takeLog(boolean found, List<LoggedCall> rows) {
        log = found;
        version++;
        if (calls.merge(rows)) {
            callsVersion = version;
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
                processor,
                log ? true : null,
                events,
                unusable,
                complaint,
                ageS(eventNs),
                picture == null ? null : ageS(pictureNs),
                strangers.version(),
                faults.list(),
                alerts.at(streamNow(), monotonicS()));
        Body body = new Body().with("status", EventJson.write(status)).with("calling", open.newest());
        if (openVersion > since) {
            body.withArray("open", open.list());
        }
        if (pictureVersion > since) {
            body.with("picture", picture);
        }
        if (finderVersion > since) {
            body.with("finder", finder).withArray("finders", finders.values());
        }
        if (callsVersion > since) {
            body.withArray("calls", calls.list());
        }
        return body.withArray("levels", levels.since(since));
    }

    synchronized Optional<CallHistory.Scene> scene(long callId) {
        return calls.scene(callId);
    }

    /** Newest first. */
    synchronized List<LoggedCall> recentCalls() {
        return calls.rows();
    }

    /** Of each frequency's search. The newest comes last. */
    synchronized List<Fix> fixes() {
        return strangers.fixes();
    }

    synchronized void newSearch(Predicate<UntrackedSearch> which) {
        strangers.forget(which);
    }

    synchronized void acknowledge(long knownRun, long alertId) {
        if (knownRun == run) {
            alerts.acknowledge(alertId);
            version++;
        }
    }

    private void reach(double time) {
        streamTime = time;
        streamNs = eventNs;
    }

    private void takeFinder(Event.Finder learned) {
        String name = Objects.requireNonNullElse(learned.finder(), "");
        finder = EventJson.write(learned);
        finderVersion = version;
        if (finders.size() < FinderTable.MOST || finders.containsKey(name)) {
            finders.put(name, finder);
        }
    }

    private void takeSnapshot(Event.Snapshot snapshot) {
        picture = EventJson.write(snapshot.withoutLevel());
        reach(snapshot.time());
        faults.take(snapshot);
        alerts.take(snapshot);
        pictureVersion = version;
        pictureTime = snapshot.time();
        pictureNs = eventNs;
        if (snapshot.level() != null) {
            levels.add(version, snapshot.time(), EventJson.write(snapshot.level()));
            calls.extendTrace(snapshot.time(), levels);
        }
        strangers.passTime(snapshot.time());
    }

    private void takeCall(Event.Call call) {
        reach(call.end());
        strangers.take(call);
        Event.Bearing lastBearing = open.take(call);
        openVersion = version;
        if (!call.hasEnded()) {
            return;
        }
        boolean pictured = pictureTime > call.start() - PICTURE_LIFE_S;
        calls.add(
                call,
                lastBearing,
                new CallHistory.Scene(
                        pictured ? picture : null,
                        pictured ? levels.since(0) : List.of(),
                        call.matchedNothing() ? strangers.fixOn(call.hertz()) : null));
        callsVersion = version;
    }

    private double streamNow() {
        return streamTime + (ended ? 0 : ageS(streamNs));
    }

    private double monotonicS() {
        return clockNs.getAsLong() / 1e9;
    }

    private double ageS(long thenNs) {
        return (clockNs.getAsLong() - thenNs) / 1e9;
    }
}
