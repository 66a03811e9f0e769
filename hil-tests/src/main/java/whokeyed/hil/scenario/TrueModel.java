package whokeyed.hil.scenario;

import whokeyed.sim.sensor.DirectionFinder;
import whokeyed.sim.world.Callers;
import whokeyed.sim.world.Fleet;

/** What a scenario's calls and bearings are really drawn from. The processor is told only its {@link Model}. */
public record TrueModel(DirectionFinder finder, Fleet fleet, Callers callers) {}
