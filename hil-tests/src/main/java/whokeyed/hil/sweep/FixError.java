package whokeyed.hil.sweep;

import java.util.Objects;
import whokeyed.hil.observation.StatedFix;
import whokeyed.hil.scenario.Scenario;
import whokeyed.hil.scenario.SeaChart;
import whokeyed.sim.world.GeodeticPoint;
import whokeyed.sim.world.Position;
import whokeyed.sim.world.Transmission;

/** How far an untracked caller was from where the processor put it, and whether the 95% ellipse held it. */
public record FixError(double metres, boolean held) {
    /** Against the caller's radio at the middle of its call. */
    static FixError of(StatedFix fix, Transmission keyed, Scenario scenario) {
        double timeS = (keyed.startS() + keyed.endS()) / 2;
        SeaChart chart = Objects.requireNonNull(scenario.trueModel()).network().chart();
        Position error = SeaChart.offset(
                new GeodeticPoint(fix.latitudeDeg(), fix.longitudeDeg()),
                chart.place(
                        keyed.caller().radioAt(timeS),
                        scenario.world().ownShip().positionAt(timeS)));
        return new FixError(Math.hypot(error.eastM(), error.northM()), fix.holds(error.eastM(), error.northM()));
    }
}
