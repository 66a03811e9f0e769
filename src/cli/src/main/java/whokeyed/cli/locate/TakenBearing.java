package whokeyed.cli.locate;

import whokeyed.reference.tracking.Place;

/** A finder's bearing of a call, or of a stretch of one. Its sigma is NaN where none was stated. */
record TakenBearing(double time, Place from, double bearingDeg, double sigmaDeg) {}
