package whokeyed.sim.world;

/** Steady speed and a steady turn, positive to starboard, but for any stops. There is no leeway, so course is heading. */
public record ShipMotion(Position start, double courseDeg, double speedMps, double turnDegPerS, Stops stops) {
    public ShipMotion(Position start, double courseDeg, double speedMps, double turnDegPerS) {
        this(start, courseDeg, speedMps, turnDegPerS, Stops.NONE);
    }

    public static ShipMotion fromOrigin(double courseDeg, double speedMps, double turnDegPerS) {
        return new ShipMotion(Position.ORIGIN, courseDeg, speedMps, turnDegPerS);
    }

    /** The same path, sailed with these stops. */
    public ShipMotion with(Stops others) {
        return new ShipMotion(start, courseDeg, speedMps, turnDegPerS, others);
    }

    public double courseDegAt(double timeS) {
        return courseDeg + turnDegPerS * stops.sailedS(timeS);
    }

    public double speedMpsAt(double timeS) {
        return speedMps * stops.pace(timeS);
    }

    public Position positionAt(double timeS) {
        double sailedS = stops.sailedS(timeS);
        // The chord of an arc points along the course at half time. Unlike the radius, it stays finite when straight.
        double halfTurn = Math.toRadians(turnDegPerS * sailedS / 2);
        double chordPerArc = halfTurn == 0 ? 1 : StrictMath.sin(halfTurn) / halfTurn;
        return start.moved(courseDeg + turnDegPerS * (sailedS / 2), speedMps * sailedS * chordPerArc);
    }
}
