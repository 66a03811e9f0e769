package whokeyed.hil.telemetry;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import whokeyed.hil.observation.DeviceException;
import whokeyed.hil.scenario.Limits;

/** Waits on a processor, decoding its telemetry, for so long as it lives and keeps sending its status. */
public record TelemetryWatchdog(
        Listener listener, TelemetryDecoder telemetry, TelemetryEvents events, Limits limits, Subject subject) {
    /** What a wait must know of the processor beyond its telemetry. */
    public interface Subject {
        void requireAlive() throws DeviceException, InterruptedException;

        /** The error for a status that did not come. The complaint is such as "never answered". */
        DeviceException silent(String complaint, double timeoutS);
    }

    public void untilFirstStatus() throws DeviceException, IOException, InterruptedException {
        until(() -> events.statusCount() > 0, limits.startTimeoutS(), "never answered");
    }

    public void untilMoreStatuses(int count) throws DeviceException, IOException, InterruptedException {
        int wanted = events.statusCount() + count;
        until(() -> events.statusCount() >= wanted);
    }

    public void until(BooleanSupplier condition) throws DeviceException, IOException, InterruptedException {
        until(condition, limits.silenceTimeoutS(), "stopped answering");
    }

    private void until(BooleanSupplier condition, double timeoutS, String complaint)
            throws DeviceException, IOException, InterruptedException {
        long heardNs = System.nanoTime();
        while (!condition.getAsBoolean()) {
            int statuses = events.statusCount();
            listener.deliver(telemetry::accept);
            subject.requireAlive();
            if (events.statusCount() > statuses) {
                heardNs = System.nanoTime();
            } else if (System.nanoTime() - heardNs > timeoutS * 1e9) {
                throw subject.silent(complaint, timeoutS);
            }
        }
    }
}
