package whokeyed.hil.observation;

/** A {@code calling} event or, if {@code ended}, a {@code call}, and the world's time at which it reached the bench. */
public record Announcement(Attribution call, boolean ended, double arrivalS) {}
