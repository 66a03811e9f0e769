package whokeyed.hil.observation;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import whokeyed.sim.line.Delivery;

/**
 * All that the bench sent and heard in a run that came to its end. Arrivals are in the world's time.
 *
 * @param posteriors the filter's, where {@code smoothed} has the smoother's
 * @param echoArrivalsS by token
 * @param printedCalls the calls on the processor's standard output, where {@code calls} came by telemetry
 * @param stepZeroS the world's time of the processor's step 0
 * @param statuses from the one after warm-up, before anything was sent, to the last before SIGTERM
 * @param last the status at exit
 * @param remote null unless the processor was on a board; its counters are then their growth in the run
 */
public record Observations(
        List<Delivery> sent,
        List<Receipt> receipts,
        List<Posteriors> posteriors,
        List<Posteriors> smoothed,
        Map<Integer, Double> echoArrivalsS,
        List<ToldModel> models,
        List<Edge> edges,
        List<Announcement> announcements,
        List<Attribution> calls,
        List<Attribution> printedCalls,
        List<ReportedHealth> health,
        long damagedTelemetry,
        double stepZeroS,
        List<ProcessorStatus> statuses,
        ProcessorStatus last,
        PrintedOutput transcript,
        Timekeeping timekeeping,
        @Nullable Remote remote) {

    /** Whether the processor remembers input from before the run. */
    public boolean usedBefore() {
        return remote != null && remote.usedBefore();
    }

    /** Whether it knew nothing of the finder or the traffic when the run began, as the reference does. */
    public boolean startedAfresh() {
        return remote == null || !(remote.usedBefore() || remote.resumed());
    }

    /** The same, had only these been sent. */
    public Observations withSent(List<Delivery> deliveries) {
        return new Observations(
                deliveries,
                receipts,
                posteriors,
                smoothed,
                echoArrivalsS,
                models,
                edges,
                announcements,
                calls,
                printedCalls,
                health,
                damagedTelemetry,
                stepZeroS,
                statuses,
                last,
                transcript,
                timekeeping,
                remote);
    }

    /** The processor's word that it took a message with this CRC from this port. */
    public record Receipt(long step, int port, int crc, double arrivalS) {}

    /** A switch of channel 0 at a time on the processor's clock, and the step of the last receipt before its event. */
    public record Edge(long step, double timeS, long sample, boolean on) {}

    /** Probabilities of the high level, from the sample with this counter on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions of samples.
    public record Posteriors(int channel, int counter, double[] probabilities, double arrivalS) {}
}
