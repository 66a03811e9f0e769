package whokeyed.reference.pipeline;

import whokeyed.reference.association.ReferenceVerdict;

/** A finished call, timed on the clock of the measurements. */
public record Call(double start, double end, ReferenceVerdict verdict) {}
