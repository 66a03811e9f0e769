// Numbers and names as a watch says them: true bearings, nautical miles, knots and UTC.

export const MILE_M = 1852;
const FOOT_M = 0.3048;

export function bearing(degrees) {
  return `${String((Math.round(degrees) % 360 + 360) % 360).padStart(3, '0')}°`;
}

export const miles = metres => `${(metres / MILE_M).toFixed(metres < 10 * MILE_M ? 2 : 1)} NM`;
export const knots = metresASecond => `${(metresASecond * 3600 / MILE_M).toFixed(1)} kn`;
/** Of an aircraft, in feet as its pilot says it. Of anything else, nothing. */
export const height = ({ height_m: metres, on_ground: onGround }) =>
  metres !== undefined ? `${(25 * Math.round(metres / FOOT_M / 25)).toLocaleString('en')} ft` : onGround ? 'on ground' : '';
export const isAircraft = target => target.target.startsWith('icao:') || height(target) !== '';
export const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

/** Never says that anything is certain. */
export function percent(probability) {
  return probability > 0.99 ? '>99%' : probability < 0.01 ? '<1%' : `${Math.round(100 * probability)}%`;
}

export function duration(seconds) {
  const [size, unit] = [[86400, 'days'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= 2 * size) ?? [1, 's'];
  return `${Math.max(0, Math.floor(seconds / size))} ${unit}`;
}

const iso = time => new Date(1000 * time).toJSON() ?? '?T?';
export const date = time => iso(time).split('T')[0];
export const clock = time => iso(time).split('T')[1].slice(0, 8);
export const dated = (time, today) => date(time) === today ? clock(time) : `${date(time)} ${clock(time)}`;

function degreesAndMinutes(angle, digits, hemispheres) {
  const thousandths = Math.round(Math.abs(angle) * 60000);
  const degrees = String(Math.floor(thousandths / 60000)).padStart(digits, '0');
  return `${degrees}°${(thousandths % 60000 / 1000).toFixed(3).padStart(6, '0')}′${hemispheres[angle < 0 ? 1 : 0]}`;
}

export const latitude = place => degreesAndMinutes(place.lat, 2, 'NS');
export const longitude = place => degreesAndMinutes(place.lon, 3, 'EW');

export const identity = id => id.replace(/^radar:/, 'Radar ').replace(/^radar(\d+):(.*)/, 'Radar $2 of set $1')
  .replace(/^ais:/, 'MMSI ').replace(/^icao:/, 'ICAO ');

/** Of a call or a fix: its marine channel, or else its frequency, or nothing. */
export function channel({ marine_channel: number, frequency_hz: hertz }) {
  return number !== undefined ? `Ch ${number}` : hertz !== undefined ? `${(hertz / 1e6).toFixed(3)} MHz` : '';
}

export const joined = (...parts) => parts.filter(Boolean).join(' · ');

/** Of a target, or of a call that has one. */
export const name = ({ name, target }) => name?.trim() || identity(target);

export const briefAnswer = call => call.target === undefined && call.bearing_deg !== undefined ? 'Not tracked' : answer(call);

export function answer(call) {
  if (call.target !== undefined) {
    return name(call);
  }
  return call.bearing_deg === undefined ? 'No bearing' : 'None of the tracked targets';
}
