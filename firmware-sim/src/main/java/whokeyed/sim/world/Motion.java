package whokeyed.sim.world;

/** Steady speed and a steady turn, positive to starboard, but for any stops. There is no leeway, so course is heading. */
public record Motion(Position start, double courseDeg, double speedMps, double turnDegPerS, Stops stops) {
    public Motion(Position start, double courseDeg, double speedMps, double turnDegPerS) {
        this(start, courseDeg, speedMps, turnDegPerS, Stops.NONE);
    }

    public static Motion fromOrigin(double courseDeg, double speedMps, double turnDegPerS) {
        return new Motion(Position.ORIGIN, courseDeg, speedMps, turnDegPerS);
    }

    /** The same path, sailed with these stops. */
    public Motion with(Stops others) {
        return new Motion(start, courseDeg, speedMps, turnDegPerS, others);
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
