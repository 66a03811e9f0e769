// The caller's card: who it is, who else it may be, and where to look when it is none of the targets.

import { byId, fill, html } from './dom.js';
import { RADIANS } from './scene.js';
import { kindNames } from './sensors.js';
import * as say from './words.js';

const LONGEST_SHORT_ANSWER = 14;

/** With more outliers than this, the bearings are unlikely to be of one caller. */
const OUTLIER_SHARE = 0.25;

const row = (className, left, right) => html('div', `row ${className}`, html('span', 'wide', left), right && html('span', '', right));

export function showCaller(scene, canRestart) {
  const card = byId('caller');
  card.classList.toggle('speaking', scene.speaking);
  card.classList.toggle('recalled', scene.recalled);
  byId('back').hidden = !scene.recalled;
  fill(byId('verdict'), scene.call ? verdict(scene) : [html('p', 'heading', 'Caller'), row('answer faint', 'No call yet')]);
  fill(byId('rivals'), scene.call && rivals(scene));
  fill(byId('location'), location(scene, canRestart));
  document.title = scene.speaking ? `${say.answer(scene.call)} · whokeyed` : 'whokeyed';
}

function heading({ call, speaking, recalled }) {
  if (speaking) {
    return `● Speaking now · ${say.duration(call.end - call.start)}`;
  }
  if (recalled) {
    return `Recalled · ${say.date(call.start)} ${say.clock(call.start)}`;
  }
  return `${call.type === 'call' ? 'Last call' : 'Last heard'} · ${say.clock(call.start)}`;
}

function verdict(scene) {
  const { call, caller } = scene;
  const answer = say.answer(call);
  const wordy = answer.length > LONGEST_SHORT_ANSWER ? 'wordy' : '';
  if (call.bearing_deg === undefined) {
    return [html('p', 'heading', heading(scene)), row('answer', answer), html('p', 'faint', 'The finder gave no usable bearing.')];
  }
  const spread = scene.spreadDeg ? ` ±${scene.spreadDeg.toFixed(1)}°` : '';
  const ids = caller?.identities.length ? caller.identities : call.name && call.target ? [call.target] : [];
  const facts = [
    ...ids.map(say.identity),
    scene.plotted && caller?.speed_m_s !== undefined && caller.course_deg !== undefined
      && `course ${say.bearing(caller.course_deg)} at ${say.knots(caller.speed_m_s)}`,
    call.bearings !== undefined && say.count(call.bearings, 'bearing'),
  ];
  return [
    html('p', 'heading', heading(scene)),
    row(`answer ${wordy}`, answer, say.percent(call.probability)),
    html('p', '', `Bearing ${say.bearing(call.bearing_deg)}${spread}`, scene.plotted && caller && ` · ${say.miles(caller.range_m)}`),
    html('p', 'faint small', facts.filter(Boolean).join(' · ')),
    call.degraded.length > 0 && html('p', 'alarm small', `Judged without: ${kindNames(call.degraded)}`),
  ];
}

function rivals({ call, rivals }) {
  const others = rivals.map(rival => [say.name(rival), rival.probability]);
  if (call.target !== undefined && call.probability_none >= 0.01) {
    others.push(['None of the tracked targets', call.probability_none]);
  }
  return call.bearing_deg !== undefined && others.length > 0 && [
    html('p', 'heading', 'Or else'),
    others.sort((a, b) => b[1] - a[1]).slice(0, 3).map(([name, chance]) => row('small', name, say.percent(chance))),
  ];
}

function location(scene, canRestart) {
  const { call, fix, placed, speaking } = scene;
  const unmatched = call && call.target === undefined && call.bearing_deg !== undefined && call.degraded.every(kind => kind === 'levels');
  const restart = canRestart && fix && html('button', 'restart', 'New search');
  if (fix?.observable) {
    return [restart, html('p', 'heading', unmatched && !pointsElsewhere(scene) ? 'Located' : 'Earlier untracked caller'), position(fix)];
  }
  return unmatched && [restart, html('p', 'heading', 'Not located yet'), html('p', 'small', obstacle(fix, placed, speaking))];
}

/** A new stranger must not be given the place of the last one. */
function pointsElsewhere({ call, fix, plotted, spreadDeg }) {
  const offDeg = Math.abs((call.bearing_deg - fix.bearing_deg + 540) % 360 - 180);
  return plotted && offDeg > 2 * (spreadDeg ?? 0) + Math.atan2(fix.ellipse_95.major_m, fix.range_m) / RADIANS;
}

function position(fix) {
  const { major_m: major, minor_m: minor, bearing_deg: along } = fix.ellipse_95;
  return [
    html('p', '', `${say.latitude(fix)} ${say.longitude(fix)}`),
    fix.range_m !== undefined && html('p', 'small', `${say.bearing(fix.bearing_deg)} · ${say.miles(fix.range_m)} from own ship`),
    html('p', 'small', `95% within ${Math.ceil(major)} m along ${say.bearing(along)}, ${Math.ceil(minor)} m across`),
    html('p', 'faint small', `If the ${fix.bearings} bearings since ${say.clock(fix.since)} are of one caller, at rest.`),
    fix.wild_bearings > OUTLIER_SHARE * fix.bearings
      && html('p', 'alarm small', `${fix.wild_bearings} of them do not fit: there may be several callers.`),
  ];
}

function obstacle(fix, placed, speaking) {
  if (!fix) {
    if (!placed) {
      return 'Own position is unknown. Locating needs a GPS.';
    }
    return speaking ? 'Taking its bearing.' : 'Waiting for its next call.';
  }
  return fix.bearings < 2
    ? 'One bearing gives no range. Own ship must move across it before the next call.'
    : `The ${fix.bearings} bearings give no range: own ship has not moved far enough across them, or they are of different callers.`;
}
