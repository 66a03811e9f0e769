// What is shown: the present, or a call as it was. The plot, the trace and the caller's card all draw one scene.
// Of several open calls one leads: it has the card, and the others are drawn lightly.

import { CENTRE, convergenceDeg, isPlaced, sighting } from './geometry.js';
import * as say from './words.js';

/** Own ship and the targets move on, so an old bearing leaves the plot. */
const LINGER_S = 30;

/** A call whose end never came is not shown as speaking for longer than this, unless the carrier is on. */
const SPEECH_S = 10;

const SIGMAS_95 = 1.96;
const DISTRESS_CHANNEL = 16;

/** Frequencies this close are one channel. */
const TOLERANCE_HZ = 3000;

export const hertz = call => call.frequency_hz ?? 0;
export const sameChannel = (one, other) => Math.abs(hertz(one) - hertz(other)) <= TOLERANCE_HZ;
export const inDistress = thing => Boolean(thing.distress || thing.beacon);
export const spotOf = ({ caller, crossing }) => caller ?? (crossing?.range_m === undefined ? undefined : crossing);

/** Whether no target fits it, and not for a failed sensor's reason. */
export const isUnmatched = call =>
  call.target === undefined && call.bearing_deg !== undefined && call.degraded.every(kind => kind === 'levels');

function silenceS({ picture, open, status }, call) {
  if (picture) {
    return picture.time - call.end;
  }
  return Math.max(0, (open.at(-1) ?? call).end - call.end) + (status.ended ? 0 : status.event_age_s);
}

/** The open calls that are still heard. The level trace is of one channel only, so it speaks for a lone call. */
export function onAir(state) {
  const [, , , , carrier] = state.levels.at(-1)?.trace.at(-1) ?? [];
  return state.open.filter(call => (carrier && state.open.length === 1) || silenceS(state, call) < SPEECH_S);
}

/** The one that the watch has picked, else a casualty, else channel 16, else the oldest, so that the card keeps still. */
function leading(calls, picked) {
  const rank = call => hertz(call) === picked ? 0 : inDistress(call) ? 1 : call.marine_channel === DISTRESS_CHANNEL ? 2 : 3;
  return [...calls].sort((a, b) => rank(a) - rank(b) || a.start - b.start || hertz(a) - hertz(b))[0];
}

function lastHeard({ open, calls }) {
  const [unended, ended] = [open.at(-1), calls[0]?.call];
  return !unended || (ended && !sameChannel(unended, ended) && ended.end > unended.end) ? ended : unended;
}

/** The stream's date, which goes on while the stream is silent. With no snapshots, only this device has one. */
export function today({ picture, status }) {
  return say.date(picture ? picture.time + (status.ended ? 0 : status.picture_age_s ?? 0) : Date.now() / 1000);
}

export function present(state, flowing, picked) {
  const calls = onAir(state);
  const call = leading(calls, picked) ?? lastHeard(state);
  const speaking = calls.length > 0 && flowing;
  const logged = state.calls.some(entry => entry.logged && entry.call === call);
  const plotted = speaking || Boolean(call && !logged && silenceS(state, call) < LINGER_S);
  const alerts = (state.status?.alerts ?? []).map(({ alert }) => alert);
  const others = calls.filter(other => other !== call);
  return scene({ ...state, alerts }, call, others, { speaking, plotted, logged, recalled: false, still: Boolean(state.status?.ended) });
}

export function recalled({ call, logged }, then) {
  const state = { ...then, fixes: then.fix ? [then.fix] : [], alerts: then.picture?.alerts ?? [] };
  const shown = scene(state, call, [], { speaking: false, plotted: true, logged, recalled: true, still: true });
  // The log keeps no targets, but it has the caller's own range and bearing.
  const { target, range_m, bearing_deg } = call;
  const placed = logged && range_m !== undefined && bearing_deg !== undefined;
  return placed ? { ...shown, caller: { target, identities: [], range_m, bearing_deg } } : shown;
}

function scene({ picture, levels, fixes, alerts }, call, others, manner) {
  const targets = picture?.targets ?? [];
  const calls = call ? [call, ...others] : [];
  // Without snapshots, the first finder by name stands for the station.
  const heard = calls.flatMap(each => each.finders).filter(isPlaced).sort((a, b) => a.finder.localeCompare(b.finder));
  const own = picture?.own ?? heard[0] ?? call?.latest ?? {};
  const sites = new Map([
    ...heard.filter(() => isPlaced(own)).map(part => [part.finder, { finder: part.finder, ...sighting(own, part) }]),
    ...(picture?.finders ?? []).map(site => [site.finder, site]),
  ]);
  const find = id => targets.find(target => target.target === id || target.identities.includes(id));
  const [lead, ...rest] = calls.map(each => laidOut(each, own, sites, find));
  const fix = lead?.crossing ? undefined : runningFix(fixes, call);
  return {
    ...manner,
    ...lead,
    picture,
    targets,
    levels,
    own,
    placed: isPlaced(own),
    sites: [...sites.values()].filter(site => sites.size > 1 || site.range_m > 0),
    others: rest,
    casualties: casualties(targets, alerts, own),
    rivals: (call?.candidates ?? [])
      .filter(candidate => candidate.target !== call.target && candidate.probability >= 0.01)
      .slice(0, 3)
      .map(candidate => ({ ...find(candidate.target), ...candidate })),
    fix: fix?.observable ? { ...fix, ...sighting(own, fix) } : fix,
  };
}

/** A call with its target, its lines of bearing, and where those cross. */
function laidOut(call, own, sites, find) {
  const spread = heard => heard.bearing_sigma_deg && SIGMAS_95 * heard.bearing_sigma_deg;
  const several = call.finders.length > 0;
  const siteOf = heard => several ? sites.get(heard.finder) : sites.size === 1 ? [...sites.values()][0] : CENTRE;
  const lines = (several ? call.finders : [call])
    .filter(heard => heard.bearing_deg !== undefined && siteOf(heard))
    .map(heard => ({
      from: siteOf(heard),
      bearing_deg: heard.bearing_deg - convergenceDeg(own, siteOf(heard)),
      spreadDeg: spread(heard),
      astray: heard.agrees === false,
    }));
  const seen = sighting(own, call);
  const named = call.target !== undefined;
  return {
    call,
    lines,
    spreadDeg: spread(call),
    caller: named ? find(call.target) ?? (several && seen ? { target: call.target, identities: [], ...seen } : undefined) : undefined,
    crossing: !named && call.ellipse_95 && isPlaced(call) ? { lat: call.lat, lon: call.lon, ellipse_95: call.ellipse_95, ...seen } : undefined,
  };
}

/**
 * The search on the call's own frequency. A boat's search on another stays in view until a stranger needs the room.
 * Several finders place each call by itself, so there a search is shown only for a call that they cannot place.
 */
function runningFix(fixes, call) {
  const own = call && fixes.find(fix => sameChannel(fix, call));
  if (call && isUnmatched(call)) {
    return own;
  }
  return call?.finders.length ? undefined : own ?? fixes.findLast(fix => fix.observable);
}

/** Beacons and casualties among the targets, and the alerts that have only a position. */
function casualties(targets, alerts, own) {
  const tracked = targets.filter(inDistress);
  const untracked = alerts.filter(alert => isPlaced(own) && isPlaced(alert) && !tracked.some(({ target }) => target === alert.target));
  return [...tracked, ...untracked.map(alert => ({ ...alert, ...sighting(own, alert) }))];
}
