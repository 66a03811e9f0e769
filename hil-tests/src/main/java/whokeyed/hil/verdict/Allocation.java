package whokeyed.hil.verdict;

import java.util.ArrayList;
import java.util.List;
import whokeyed.hil.observation.Observations;
import whokeyed.hil.observation.ProcessorStatus;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.ScenarioFault;

/** The processor's allocation after warm-up. Some is allowed while it reopens a port or fails to write. */
record Allocation(long total, List<Check> checks) {
    static Allocation of(Scenario scenario, Observations seen) {
        List<ScenarioFault> faults = scenario.faultsOf(
                ScenarioFault.Kind.UNPLUG, ScenarioFault.Kind.LATE_PORT, ScenarioFault.Kind.FULL_DISK);
        List<ProcessorStatus> statuses = seen.statuses();
        long total = statuses.get(statuses.size() - 1).allocatedBytes()
                - statuses.get(0).allocatedBytes();
        long inFaults = 0;
        for (int i = 1; i < statuses.size(); i++) {
            ProcessorStatus before = statuses.get(i - 1);
            ProcessorStatus after = statuses.get(i);
            double fromS = seen.stepZeroS()
                    + before.timeS(before.step())
                    - scenario.limits().recoveryS();
            double untilS = seen.stepZeroS() + after.timeS(after.step() + 1);
            if (faults.stream().anyMatch(fault -> untilS >= fault.atS() && fromS <= fault.untilS())) {
                inFaults += after.allocatedBytes() - before.allocatedBytes();
            }
        }
        List<Check> checks = new ArrayList<>();
        checks.add(Check.atMost(
                "allocation",
                statuses.get(0).allocatedBytes() < 0 ? Double.NaN : (double) (total - inFaults),
                scenario.limits().allocatedBytes(),
                "B",
                "the processor allocated memory after warm-up"));
        if (!faults.isEmpty()) {
            checks.add(Check.atMost(
                    "fault_allocation",
                    (double) inFaults / faults.size(),
                    scenario.limits().faultAllocatedBytes(),
                    "B",
                    "reopening a port or failing to write took too much memory"));
        }
        return new Allocation(total, checks);
    }
}
