package whokeyed.sim.world;

/**
 * A ship that lies at rest, gathers way, slows to rest again, and so on. Over a passage its speed and its rate of turn
 * follow sin², so that nothing jumps.
 */
public record Stops(double atRestS, double underWayS) {
    /** Always at full speed. */
    public static final Stops NONE = new Stops(0, 1);

    /** The share of its full speed that the ship makes. */
    double pace(double timeS) {
        return atRestS == 0 ? 1 : (1 - StrictMath.cos(2 * Math.PI * intoPassageS(timeS) / underWayS)) / 2;
    }

    /** The integral of the pace: how long the way made so far would take at full speed. */
    double sailedS(double timeS) {
        if (atRestS == 0) {
            return timeS;
        }
        double passages = Math.floor(timeS / (atRestS + underWayS));
        double phase = 2 * Math.PI * intoPassageS(timeS) / underWayS;
        return underWayS / 2 * (passages + (phase - StrictMath.sin(phase)) / (2 * Math.PI));
    }

    private double intoPassageS(double timeS) {
        return Math.max(0, timeS % (atRestS + underWayS) - atRestS);
    }
}
