// What is shown: the present, or a call as it was. The plot, the trace and the caller's card all draw one scene.

/** Own ship and the targets move on, so an old bearing leaves the plot. */
const LINGER_S = 30;

/** A call whose end never came is not shown as speaking for longer than this, unless the carrier is on. */
const SPEECH_S = 10;

const SIGMAS_95 = 1.96;
const EARTH_M = 6378137;
const ECCENTRICITY_SQUARED = 6.69438e-3;
export const RADIANS = Math.PI / 180;

export function present(state, flowing) {
  const call = state.calling ?? state.calls[0]?.call;
  const silenceS = call && state.picture ? state.picture.time - call.end : state.status?.event_age_s;
  const [, , , , carrier] = state.levels.at(-1)?.trace.at(-1) ?? [];
  const speaking = Boolean(state.calling && flowing && (carrier || silenceS < SPEECH_S));
  const plotted = speaking || silenceS < LINGER_S || (state.status?.ended && !state.picture);
  return scene(state, call, { speaking, plotted, recalled: false });
}

export function recalled(call, then) {
  return scene(then, call, { speaking: false, plotted: true, recalled: true });
}

function scene({ picture, levels, fix }, call, manner) {
  const targets = picture?.targets ?? [];
  const find = id => targets.find(target => target.target === id || target.identities.includes(id));
  const own = picture?.own ?? call?.latest ?? {};
  const placed = own.lat !== undefined && own.lon !== undefined;
  return {
    ...manner,
    picture,
    targets,
    levels,
    own,
    placed,
    call,
    spreadDeg: call?.bearing_sigma_deg && SIGMAS_95 * call.bearing_sigma_deg,
    caller: call && find(call.target),
    rivals: (call?.candidates ?? [])
      .filter(candidate => candidate.target !== call.target && candidate.probability >= 0.01)
      .slice(0, 3)
      .map(candidate => ({ ...find(candidate.target), ...candidate })),
    fix: fix?.observable && placed ? { ...fix, ...sighting(own, fix) } : fix,
  };
}

/** The range and true bearing of a place within radio range, on WGS 84. */
function sighting(from, to) {
  const lat = (from.lat + to.lat) / 2 * RADIANS;
  const lonDeg = (to.lon - from.lon + 540) % 360 - 180;
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2;
  const east = lonDeg * RADIANS * Math.cos(lat) * EARTH_M / Math.sqrt(w);
  const north = (to.lat - from.lat) * RADIANS * EARTH_M * (1 - ECCENTRICITY_SQUARED) / w ** 1.5;
  const convergenceDeg = lonDeg / 2 * Math.sin(lat);
  return { range_m: Math.hypot(east, north), bearing_deg: Math.atan2(east, north) / RADIANS - convergenceDeg };
}
