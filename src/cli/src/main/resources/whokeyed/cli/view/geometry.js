// Places about the plot's centre. A sighting is a range and a true bearing from there.

const EARTH_M = 6378137;
const ECCENTRICITY_SQUARED = 6.69438e-3;
export const RADIANS = Math.PI / 180;
export const CENTRE = { range_m: 0, bearing_deg: 0 };

export const isPlaced = thing => thing?.lat !== undefined && thing.lon !== undefined;
export const eastNorth = ({ range_m: range, bearing_deg: bearing }) => [Math.sin, Math.cos].map(part => range * part(bearing * RADIANS));
const sightingOf = (east, north) => ({ range_m: Math.hypot(east, north), bearing_deg: Math.atan2(east, north) / RADIANS });

/** Of a place within radio range, on WGS 84. Undefined unless both places are known. */
export function sighting(from, to) {
  if (!isPlaced(from) || !isPlaced(to)) {
    return undefined;
  }
  const lat = (from.lat + to.lat) / 2 * RADIANS;
  const lonDeg = (to.lon - from.lon + 540) % 360 - 180;
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2;
  const east = lonDeg * RADIANS * Math.cos(lat) * EARTH_M / Math.sqrt(w);
  const north = (to.lat - from.lat) * RADIANS * EARTH_M * (1 - ECCENTRICITY_SQUARED) / w ** 1.5;
  const seen = sightingOf(east, north);
  return { ...seen, bearing_deg: seen.bearing_deg - lonDeg / 2 * Math.sin(lat) };
}

/** The second sighting as the first sees it. */
export function between(from, to) {
  const [[east, north], [toEast, toNorth]] = [from, to].map(eastNorth);
  return sightingOf(toEast - east, toNorth - north);
}

/** Meridians converge, so true north at a finder is not quite the plot's. */
export const convergenceDeg = (centre, site) => eastNorth(site)[0] * Math.tan((centre.lat ?? 0) * RADIANS) / EARTH_M / RADIANS;
