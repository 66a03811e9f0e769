package whokeyed.cli.reconcile;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import whokeyed.analysis.reconcile.Agreement;
import whokeyed.analysis.reconcile.Observable;
import whokeyed.analysis.reconcile.PairDiagnosis;
import whokeyed.analysis.reconcile.Reconciler;
import whokeyed.analysis.reconcile.SensorSamples;
import whokeyed.runtime.settings.BadInputException;

/** Takes a record through its links in turn: each is diagnosed, put on the rates' clock, and then reconciled. */
record Reconciliation(MotionRecord record, Reconciler reconciler, BoundOptions bounds, List<String> files) {
    List<ReconciledLink> run() {
        ReconciledLink turning = turning();
        List<Quantity> observed = Stream.of(Quantity.VELOCITY, Quantity.HEIGHT)
                .filter(record.tracks::containsKey)
                .toList();
        boolean force = record.tracks.containsKey(Quantity.ACCELERATION);
        if (force && !observed.isEmpty()) {
            return List.of(turning, travel(turning, observed));
        }
        if (force || !observed.isEmpty()) {
            record.notes.add(
                    "only rates and attitude were reconciled: the rest needs acceleration with velocity or height");
        }
        return List.of(turning);
    }

    private ReconciledLink turning() {
        SensorSamples rates = record.track(Quantity.RATES);
        SensorSamples stamped = record.track(Quantity.ATTITUDE);
        double given = bounds.offset == null ? unknownOffset() : bounds.offset;
        SensorSamples roughly = stamped.delayed(Double.isNaN(given) ? 0 : -given);
        double precision = bounds.attitudePrecision == null
                ? Reconciler.attitudePrecision(rates, roughly)
                : Math.toRadians(bounds.attitudePrecision);
        var subject = new PairDiagnosis.Subject(Observable.ATTITUDE, stamped, precision, given, bounds.mostOffset);
        PairDiagnosis diagnosis = PairDiagnosis.of(rates, bounds.gyro(), false, roughly, subject);
        SensorSamples attitude = stamped.delayed(-diagnosis.offset().applied());
        Agreement agreement = reconciler.turning(rates, bounds.gyro(), attitude, precision, diagnosis.stretches());
        if (agreement.comparedSeconds() == 0) {
            throw new BadInputException(String.join(" and ", files) + ": the rates (" + span(rates)
                    + ") and the attitude (" + span(attitude)
                    + ") share no stretch of time; check their clocks and time units, or give --time-offset");
        }
        return new ReconciledLink("gyro", Quantity.RATES, List.of(Quantity.ATTITUDE), agreement, List.of(diagnosis));
    }

    private ReconciledLink travel(ReconciledLink turning, List<Quantity> observed) {
        double attitudeOffset = turning.diagnoses().get(0).offset().applied();
        SensorSamples attitude = turning.agreement().observers().get(0).corrected();
        SensorSamples force = record.track(Quantity.ACCELERATION)
                .delayed(record.onAttitudeClock(Quantity.ACCELERATION) ? -attitudeOffset : 0);
        Map<Quantity, SensorSamples> aligned = new EnumMap<>(Quantity.class);
        List<PairDiagnosis> diagnoses = new ArrayList<>();
        for (Quantity quantity : observed) {
            SensorSamples samples =
                    record.track(quantity).delayed(record.onAttitudeClock(quantity) ? -attitudeOffset : 0);
            boolean height = quantity == Quantity.HEIGHT;
            var subject = new PairDiagnosis.Subject(
                    height ? Observable.HEIGHT : Observable.VELOCITY,
                    samples,
                    height ? bounds.heightPrecision : bounds.velocityPrecision,
                    unknownOffset(),
                    bounds.mostOffset);
            boolean trusted = !diagnoses.isEmpty() && diagnoses.get(0).faults().isEmpty();
            PairDiagnosis diagnosis = PairDiagnosis.of(force, bounds.accel(), trusted, attitude, subject);
            diagnoses.add(diagnosis);
            aligned.put(quantity, samples.delayed(-diagnosis.offset().applied()));
        }
        Agreement agreement = reconciler.travel(
                force,
                bounds.accel(),
                attitude,
                aligned.get(Quantity.VELOCITY),
                bounds.velocityPrecision,
                aligned.get(Quantity.HEIGHT),
                bounds.heightPrecision,
                diagnoses.stream().flatMap(each -> each.stretches().stream()).toList());
        if (agreement.comparedSeconds() == 0) {
            throw new BadInputException(
                    "the acceleration (" + span(force) + ") shares no stretch of time with the attitude and the "
                            + observed.get(0).label() + "; check their clocks and time units");
        }
        if (!turning.reconciled()) {
            record.notes.add("the attitude turns the accelerations, so mend it before trusting what is said of them");
        }
        return new ReconciledLink("accel", Quantity.ACCELERATION, observed, agreement, diagnoses);
    }

    private double unknownOffset() {
        return bounds.mostOffset == 0 ? 0 : Double.NaN;
    }

    private static String span(SensorSamples track) {
        return String.format(Locale.ROOT, "%.3f to %.3f s", track.time(0), track.time(track.size() - 1));
    }
}
