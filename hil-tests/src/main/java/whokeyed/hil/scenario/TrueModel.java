package whokeyed.hil.scenario;

import java.util.List;
import whokeyed.sim.world.Callers;
import whokeyed.sim.world.FleetPlan;

/** What a scenario's calls and bearings are really drawn from. The processor is told only its {@link ProcessorSettings}. */
public record TrueModel(FinderNetwork network, List<SimulatedChannel> channels, FleetPlan fleet, Callers callers) {}
