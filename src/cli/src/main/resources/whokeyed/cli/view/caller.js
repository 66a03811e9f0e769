// The caller's card: who it is, who else it may be, and where to look when it is none of the targets.

import { button, byId, fill, html } from './dom.js';
import { between, isPlaced, RADIANS } from './geometry.js';
import { hertz, inDistress, isUnmatched } from './scene.js';
import { kindNames } from './sensors.js';
import * as say from './words.js';

const LONGEST_SHORT_ANSWER = 14;

/** With more outliers than this, the bearings are unlikely to be of one caller. */
const OUTLIER_SHARE = 0.25;

const NO_FIX = new Map([
  ['poor cut', 'The bearings are too nearly parallel to give a range: it is in line with the finders, or far off.'],
  ['ambiguous', 'The bearings do not cross in one place.'],
]);

const row = (className, left, right) => html('div', `row ${className}`, html('span', 'wide', left), right && html('span', '', right));

export function showCaller(scene, canRestart, today) {
  const card = byId('caller');
  card.classList.toggle('speaking', scene.speaking);
  card.classList.toggle('recalled', scene.recalled);
  byId('back').hidden = !scene.recalled;
  fill(byId('verdict'), scene.call ? verdict(scene, today) : [html('p', 'heading', 'Caller'), row('answer faint', 'No call yet')]);
  fill(byId('rivals'), scene.call && rivals(scene));
  fill(byId('location'), location(scene, canRestart));
}

function heading({ call, speaking, recalled }, today) {
  if (speaking) {
    return say.joined('● Speaking now', say.channel(call), say.duration(call.end - call.start));
  }
  if (recalled) {
    return say.joined('Recalled', say.channel(call), `${say.date(call.start)} ${say.clock(call.start)}`);
  }
  return say.joined(call.type === 'call' ? 'Last call' : 'Last heard', say.channel(call), say.dated(call.start, today));
}

function verdict(scene, today) {
  const { call, caller } = scene;
  const overlap = call.overlap && html('p', 'alarm small', '×2 Two callers at once on this channel');
  const answer = say.answer(call);
  const wordy = answer.length > LONGEST_SHORT_ANSWER ? 'wordy' : '';
  if (call.bearing_deg === undefined) {
    return [html('p', 'heading', heading(scene, today)), row('answer', answer), html('p', 'faint', 'The finder gave no usable bearing.'), overlap];
  }
  const spread = scene.spreadDeg ? ` ±${scene.spreadDeg.toFixed(1)}°` : '';
  const ids = caller?.identities.length ? caller.identities : call.name && call.target ? [call.target] : [];
  // The bearing is from one finder, so the range must be from the same.
  const rangeM = call.finder || scene.logged || scene.sites.length ? call.range_m : scene.plotted ? caller?.range_m : undefined;
  const facts = [
    ...ids.map(say.identity),
    say.height(call),
    scene.plotted && caller?.speed_m_s !== undefined && caller.course_deg !== undefined
      && `course ${say.bearing(caller.course_deg)} at ${say.knots(caller.speed_m_s)}`,
    call.bearings !== undefined && say.count(call.bearings, 'bearing'),
  ];
  return [
    html('p', 'heading', heading(scene, today)),
    row(`answer ${wordy}`, answer, say.percent(call.probability)),
    html('p', '', `Bearing ${say.bearing(call.bearing_deg)}${spread}`, rangeM !== undefined && ` · ${say.miles(rangeM)}`, call.finder && ` from ${call.finder}`),
    html('p', 'faint small', say.joined(...facts)),
    call.finders.length > 1 && html('p', 'reports small', call.finders.map(finderBearing)),
    inDistress(call) && html('p', 'alarm small', call.beacon ? `⊗ ${call.beacon} distress beacon` : '⊗ Has sent a distress alert'),
    overlap,
    call.degraded.length > 0 && html('p', 'alarm small', `Judged without: ${kindNames(call.degraded)}`),
  ];
}

function finderBearing({ finder, bearing_deg: bearing, agrees }) {
  const astray = bearing !== undefined && agrees === false;
  return html('span', astray ? 'alarm' : '',
    html('span', astray ? '' : 'faint', `${finder} `), bearing === undefined ? 'no bearing' : say.bearing(bearing), astray && ' disagrees');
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
  const { call, crossing, fix } = scene;
  const heading = words => html('p', 'heading', words);
  if (scene.logged) {
    return [
      heading('From the log'),
      isPlaced(call) && html('p', '', `${say.latitude(call)} ${say.longitude(call)}`),
      html('p', 'faint small', 'The other targets of that moment are not kept.'),
    ];
  }
  if (crossing) {
    return [heading('Located by crossed bearings'), position(crossing, scene)];
  }
  const unmatched = call && isUnmatched(call);
  const restart = canRestart && fix && button('restart', hertz(fix), 'New search');
  const uncrossed = call?.no_fix && [heading('No fix'), html('p', 'small', NO_FIX.get(call.no_fix) ?? call.no_fix)];
  if (fix?.observable) {
    const title = unmatched && !uncrossed && !pointsElsewhere(scene) ? 'Located' : say.joined('Earlier untracked caller', say.channel(fix));
    return [uncrossed, restart, heading(title), position(fix, scene), premise(fix)];
  }
  return uncrossed || (unmatched && [restart, heading('Not located yet'), html('p', 'small', obstacle(scene))]);
}

/** A new stranger must not be given the place of the last one. */
function pointsElsewhere({ lines, fix, plotted }) {
  return plotted && lines.some(({ from, bearing_deg: bearing, spreadDeg }) => {
    const seen = between(from, fix);
    const offDeg = Math.abs((bearing - seen.bearing_deg + 540) % 360 - 180);
    return offDeg > 2 * (spreadDeg ?? 0) + Math.atan2(fix.ellipse_95.major_m, seen.range_m) / RADIANS;
  });
}

function position(fix, { sites, picture, own }) {
  const { major_m: major, minor_m: minor, bearing_deg: along } = fix.ellipse_95;
  const origin = picture ? sites.length ? 'the station' : 'own ship' : own.finder ?? 'own ship';
  return [
    html('p', '', `${say.latitude(fix)} ${say.longitude(fix)}`),
    fix.range_m !== undefined && html('p', 'small', `${say.bearing(fix.bearing_deg)} · ${say.miles(fix.range_m)} from ${origin}`),
    html('p', 'small', `95% within ${Math.ceil(major)} m along ${say.bearing(along)}, ${Math.ceil(minor)} m across`),
  ];
}

function premise(fix) {
  return [
    html('p', 'faint small', `If the ${fix.bearings} bearings since ${say.clock(fix.since)} are of one caller, at rest.`),
    fix.wild_bearings > OUTLIER_SHARE * fix.bearings
      && html('p', 'alarm small', `${fix.wild_bearings} of them do not fit: there may be several callers.`),
    fix.notes && html('p', 'faint small', fix.notes.map(note => `${note[0].toUpperCase()}${note.slice(1)}.`).join(' ')),
  ];
}

function obstacle({ call, fix, placed, speaking }) {
  if (placed && call.finders.length > 0) {
    return 'Only one finder has a bearing of it, and that gives no range.';
  }
  if (!fix) {
    if (!placed) {
      return 'Own position is unknown. Locating needs a GPS.';
    }
    return speaking ? 'Taking its bearing.' : 'Waiting for its next call.';
  }
  if (fix.alternative) {
    return `The ${fix.bearings} bearings would cross if ${fix.alternative.premise}. Check the finder's sense.`;
  }
  return fix.bearings < 2
    ? 'One bearing gives no range. Own ship must move across it before the next call.'
    : `The ${fix.bearings} bearings give no range: own ship has not moved far enough across them, or they are of different callers.`;
}
