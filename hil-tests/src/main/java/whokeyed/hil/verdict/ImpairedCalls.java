package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.Attribution;
import whokeyed.hil.observation.ReportedHealth;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** Which calls a sensor's failure touches, and what is still asked of them. The reference knows of no failures. */
record ImpairedCalls(Scenario scenario, List<ReportedHealth> health) {
    /** After a sensor is back, each of its targets must be heard again and its track must settle. */
    private static final double RECOVERY_S = 15;

    private static final double MOST_SURE_WRONG = 0.05;

    /** Whether it overlaps a failure or the recovery from it, so that an unsure answer may be wrong. */
    boolean isImpaired(CallResult call) {
        return scenario.sensorFailures().stream()
                .anyMatch(fault -> call.endS() > fault.atS() && call.startS() < fault.untilS() + RECOVERY_S);
    }

    boolean isHeldToReference(CallResult call) {
        Attribution device = call.device();
        return !isImpaired(call)
                && !scenario.world().hasSecondRadar()
                && (device == null || device.degraded().isEmpty());
    }

    List<Check> checks(List<CallResult> calls) {
        List<Check> checks = new ArrayList<>();
        if (!scenario.sensorFailures().isEmpty() || scenario.world().hasSecondRadar()) {
            List<CallResult> sure = calls.stream()
                    .filter(call -> call.device() != null && call.device().isSure())
                    .toList();
            checks.add(Check.atMost(
                    "sure_wrong",
                    (double) sure.stream().filter(call -> !call.isRight()).count(),
                    Math.floor(MOST_SURE_WRONG * sure.size()),
                    "",
                    "over 5% of the " + sure.size() + " answers stated at 95% or more were wrong"));
        }
        if (!scenario.sensorFailures().isEmpty()) {
            checks.add(Check.atMost(
                    "impaired_calls_missed",
                    (double) calls.stream()
                            .filter(call -> isImpaired(call) && isMissed(call))
                            .count(),
                    0,
                    "",
                    "calls went unreported while a sensor was down, though the finder heard them"));
        }
        return checks;
    }

    /** A level that is stuck hides calls until it is found out, and a relative bearing is nothing without a heading. */
    private boolean isMissed(CallResult call) {
        boolean excused = scenario.sensorFailures().stream()
                .filter(fault -> call.endS() > fault.atS())
                .anyMatch(fault -> switch (fault.kind().healthKind()) {
                    case "levels" -> call.startS() < foundOutS(fault);
                    case "heading" -> call.startS() < fault.untilS() + RECOVERY_S;
                    default -> false;
                });
        return call.device() == null && call.truth() != null && !excused;
    }

    private double foundOutS(ScenarioFault fault) {
        return health.stream()
                .filter(event -> !event.ok() && event.kind().equals(fault.kind().healthKind()))
                .mapToDouble(ReportedHealth::timeS)
                .filter(timeS -> timeS >= fault.atS())
                .reduce(fault.untilS(), Math::min);
    }
}
