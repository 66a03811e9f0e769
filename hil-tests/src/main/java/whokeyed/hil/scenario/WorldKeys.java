package whokeyed.hil.scenario;

import whokeyed.sim.world.Callers;
import whokeyed.sim.world.FleetPlan;
import whokeyed.sim.world.RadioTraffic;
import whokeyed.sim.world.ShipMotion;
import whokeyed.sim.world.Span;
import whokeyed.sim.world.Stops;

/** The keys of a scenario file that say what happens at sea, each with its default and bounds. */
final class WorldKeys {
    /** A run is held in memory. */
    private static final int MOST_CALLS = 100_000;

    private WorldKeys() {}

    static FleetPlan fleet(Section vessels, boolean radar, boolean ais) {
        int aircraft = vessels.whole("aircraft", 0, 0, 256);
        FleetPlan.Census census = new FleetPlan.Census(
                vessels.whole("tracked", 4, 0, 256),
                vessels.whole("radar_and_ais", 0, 0, 256),
                vessels.whole("ais_only", 0, 0, 256),
                aircraft,
                vessels.whole("untracked", 0, 0, 256));
        census = radar ? census : census.withoutRadar();
        Span sectorDeg = vessels.span("sector_deg", new Span(0, 360), -360, 360);
        if (sectorDeg.width() < 1 || sectorDeg.width() > 360) {
            throw vessels.refuse("sector_deg", "must be [from, to], 1 to 360 degrees apart");
        }
        return new FleetPlan(
                ais ? census : census.withoutAis(),
                sectorDeg,
                vessels.number("separation_deg", 0, 0, 360),
                vessels.span("range_m", new Span(2000, 9000), 20, aircraft > 0 ? 450_000 : 90_000),
                vessels.span("speed_m_s", new Span(1, 8), 0, aircraft > 0 ? 350 : 50),
                vessels.span("turn_deg_s", new Span(-0.5, 0.5), -30, 30),
                vessels.span("radio_forward_m", new Span(0, 0), -500, 500),
                vessels.span("height_m", new Span(300, 11_000), 10, 20_000));
    }

    static RadioTraffic traffic(Section calls, FleetPlan.Census census, double durationS, int channels) {
        RadioTraffic traffic = new RadioTraffic(
                calls.number("first_s", 6, 0, 3600),
                calls.span("length_s", new Span(2, 4), 0.001, 3600),
                calls.span("gap_s", new Span(1, 2), 0, 3600),
                calls.chooses("timing", "uniform", "memoryless"),
                callers(calls, census));
        if (channels * durationS / (traffic.lengthS().mean() + traffic.gapS().mean()) > MOST_CALLS) {
            throw calls.refuse("length_s", "gives over " + MOST_CALLS + " calls; raise it or lower duration_s");
        }
        return traffic;
    }

    private static Callers callers(Section calls, FleetPlan.Census census) {
        double evenShare = (double) census.untracked() / Math.max(1, census.all());
        Callers callers = new Callers(
                calls.chooses("order", "in_turn", "random"),
                calls.number("talkative_share", 0, 0, 1),
                calls.number("untracked_share", evenShare, 0, 1));
        requireCallers(calls, "talkative_share", callers.talkativeShare() > 0, census.untracked() > 0);
        requireCallers(calls, "untracked_share", callers.untrackedShare() != evenShare, evenShare > 0 && evenShare < 1);
        return callers;
    }

    private static void requireCallers(Section calls, String key, boolean uneven, boolean present) {
        if (uneven && !calls.chooses("order", "in_turn", "random")) {
            throw calls.refuse(key, "needs calls.order = \"random\"");
        }
        if (uneven && !present) {
            throw calls.refuse(key, "gives calls to a kind of vessel that is not there; see vessels.untracked");
        }
    }

    static ShipMotion motion(Section ship) {
        Stops stops = new Stops(ship.number("at_rest_s", 0, 0, 86_400), ship.number("under_way_s", 600, 1, 86_400));
        return ShipMotion.fromOrigin(
                        ship.number("course_deg", 0, 0, 360),
                        ship.number("speed_m_s", 0, 0, 50),
                        ship.number("turn_deg_s", 0, -30, 30))
                .with(stops);
    }
}
