package whokeyed.sim.world;

/** Steady speed and a steady turn, positive to starboard. There is no leeway, so course is also heading. */
public record Motion(Position start, double courseDeg, double speedMps, double turnDegPerS) {
    public static Motion fromOrigin(double courseDeg, double speedMps, double turnDegPerS) {
        return new Motion(Position.ORIGIN, courseDeg, speedMps, turnDegPerS);
    }

    public double courseDegAt(double timeS) {
        return courseDeg + turnDegPerS * timeS;
    }

    public Position positionAt(double timeS) {
        // The chord of an arc points along the course at half time. Unlike the radius, it stays finite when straight.
        double halfTurn = Math.toRadians(turnDegPerS * timeS / 2);
        double chordPerArc = halfTurn == 0 ? 1 : StrictMath.sin(halfTurn) / halfTurn;
        return start.moved(courseDegAt(timeS / 2), speedMps * timeS * chordPerArc);
    }
}
