package whokeyed.hil.scenario;

import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.world.Callers;
import whokeyed.sim.world.FleetPlan;

/** What a scenario's calls and bearings are really drawn from. The processor is told only its {@link ProcessorSettings}. */
public record TrueModel(DirectionFinder finder, FleetPlan fleet, Callers callers) {}
