package whokeyed.hil.vm;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import whokeyed.hil.bench.Sender;
import whokeyed.hil.board.SettingsMatch;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.observation.PrintedOutput;
import whokeyed.hil.observation.Remote;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.telemetry.Listener;
import whokeyed.hil.telemetry.TelemetryDecoder;
import whokeyed.hil.telemetry.TelemetryEvents;
import whokeyed.hil.telemetry.TelemetryWatchdog;
import whokeyed.hil.verdict.Judge;
import whokeyed.hil.verdict.RunOutcome;
import whokeyed.sim.line.Delivery;
import whokeyed.sim.line.Player;

/** One playing of the scenario to one process of the service, which is heard by its telemetry as a board is. */
final class Playing implements TelemetryWatchdog.Subject {
    private static final int STATUSES_PER_S = 4;
    static final int START_SLOWDOWN = 4;
    private static final int LOOK_PERIOD_S = 20;

    /** Three seconds, in which the emulator translates the loop and the JVM compiles it. The settings come every two. */
    private static final int WARM_UP_STATUSES = 12;

    /** What happens while the sensors play. {@code originNs} is the world's time zero. */
    interface Meanwhile {
        void start(long originNs);
    }

    private final Scenario scenario;
    private final Guest guest;
    private final GuestWiring wiring;
    private final List<Delivery> schedule;
    private final TelemetryEvents events;
    private final TelemetryDecoder telemetry;
    private final TelemetryWatchdog watch;
    private int calls;

    Playing(Scenario scenario, Guest guest, GuestWiring wiring, Listener listener, Consumer<Attribution> onCall) {
        this.scenario = scenario;
        this.guest = guest;
        this.wiring = wiring;
        schedule = scenario.scheduleWithEchoes();
        events = new TelemetryEvents(onCall.andThen(call -> calls++));
        telemetry = new TelemetryDecoder(events);
        watch = new TelemetryWatchdog(listener, telemetry, events, scenario.limits(), this);
    }

    /** Waits until the processor is warm and has every port open. */
    void awaitReady() throws DeviceException, IOException, InterruptedException {
        watch.listener().deliver((bytes, arrivalNs) -> {}); // Those may be an earlier process's.
        awaitFirstStatus();
        for (GuestWiring.Connector sensor : wiring.sensors()) {
            String device = sensor.device(guest);
            if (Double.isNaN(guest.secondsUntil(scenario.limits().silenceTimeoutS(), "holds " + device))) {
                throw new DeviceException("the service did not open " + device + lastWords());
            }
        }
        awaitStatuses(WARM_UP_STATUSES);
    }

    /** A JVM starts far slower here than it runs, since all that it compiles must be translated as well. */
    private void awaitFirstStatus() throws DeviceException, IOException, InterruptedException {
        double timeoutS = START_SLOWDOWN * scenario.limits().startTimeoutS();
        for (int waitedS = 0; events.statusCount() == 0; waitedS++) {
            if (waitedS > timeoutS) {
                throw silent("never answered", timeoutS);
            }
            if (waitedS % LOOK_PERIOD_S == LOOK_PERIOD_S - 1
                    && guest.attempt("has_failed").exit() == 0) {
                throw new DeviceException("the service failed to start" + lastWords());
            }
            Thread.sleep(1000);
            watch.listener().deliver(telemetry::accept);
        }
    }

    /** Plays to the end, and waits for the processor's own timeouts to end the last call. */
    void play(Meanwhile meanwhile) throws DeviceException, IOException, InterruptedException {
        awaitStatuses(1);
        telemetry.forgetThePast();
        try (Sender sender = start()) {
            meanwhile.start(sender.originNs());
            watch.until(sender::isDone);
            sender.requireSuccess();
        }
        // By the processor's clock: a guest that lags sends fewer statuses, and much longer would count as a silence.
        double endS = schedule.stream().mapToDouble(Delivery::dueS).max().orElse(0)
                + 1.5
                + 2 * scenario.longestLevelMessageS();
        watch.until(() -> events.stepZeroS()
                        + events.latestStatus().timeS(events.latestStatus().step())
                >= endS);
    }

    /** Waits until one more call has been reported, or the sensors are done. */
    void untilCall(Sender sender) throws DeviceException, IOException, InterruptedException {
        int before = calls;
        watch.until(() -> calls > before || sender.isDone());
    }

    Sender start() {
        Sender sender = new Sender(new Player(schedule, wiring.sensors()));
        events.startWorldAt(sender.originNs());
        return sender;
    }

    /** Waits this long by the processor's own clock. */
    void awaitS(double seconds) throws DeviceException, IOException, InterruptedException {
        awaitStatuses(1 + (int) Math.ceil(STATUSES_PER_S * seconds));
    }

    /** Those that piled up while the bench was busy in the guest do not count. */
    private void awaitStatuses(int count) throws DeviceException, IOException, InterruptedException {
        watch.listener().deliver(telemetry::accept);
        watch.untilMoreStatuses(count);
    }

    /** The calls reported so far. */
    int calls() {
        return calls;
    }

    /** The events that a replay must give too. */
    List<String> results() {
        return List.copyOf(events.results());
    }

    /** Whether the processor started with what an earlier one had learned. */
    boolean resumed() {
        return events.settings().path("resumed").asBoolean();
    }

    RunOutcome.Judged judge(Scenario asPlayed, PrintedOutput transcript) {
        Remote remote = new Remote(0, false, resumed(), SettingsMatch.learned(events.settings()));
        return Judge.judge(asPlayed, telemetry.observations(scenario, schedule, transcript, remote));
    }

    @Override
    public void requireAlive() throws DeviceException, InterruptedException {
        try {
            guest.requireOn();
        } catch (IOException e) {
            throw new DeviceException(String.valueOf(e.getMessage()));
        }
        if (events.restarted()) {
            throw new DeviceException("the service restarted during the run" + lastWords());
        }
    }

    @Override
    public DeviceException silent(String complaint, double timeoutS) {
        return new DeviceException(
                "the service " + complaint + ": no status on its telemetry port for " + timeoutS + " s" + lastWords());
    }

    private String lastWords() {
        try {
            return "; its journal ends: "
                    + String.join(" / ", guest.run("journal --lines 4").lines().toList());
        } catch (IOException e) {
            return "; " + e.getMessage();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "";
        }
    }
}
