package whokeyed.reference.telegraph;

/** A confirmed switch, at a sample that is counted from the stream's first, gaps included. */
public record CarrierEdge(long sample, boolean on) {}
