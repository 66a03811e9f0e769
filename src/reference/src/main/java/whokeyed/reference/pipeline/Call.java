package whokeyed.reference.pipeline;

import whokeyed.reference.association.Verdict;

/** A finished call, timed on the clock of the measurements. */
public record Call(double start, double end, Verdict verdict) {}
