package whokeyed.reference.pipeline;

import whokeyed.reference.association.ReferenceVerdict;

/** A finished call, timed on the clock of the measurements. Its frequency is NaN if no bearing has named it. */
public record Call(double start, double end, double frequencyHz, ReferenceVerdict verdict) {}
