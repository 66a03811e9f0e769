// What the plot shows of calls and alerts: the finders and their lines, the callers, the fixes and the casualties.

import { svg } from './dom.js';
import { between } from './geometry.js';
import { shortened } from './labels.js';
import { spotOf } from './scene.js';
import { circle, clipped, path, polar, times, xy } from './shapes.js';
import * as say from './words.js';

const HALO_PX = 14;
const RING_PX = 9;
const RIVAL_PX = 11;
const FIX_PX = 20;

/** On a disc of a smaller radius, as a phone has, the caller's label is smaller too. */
const COMPACT_PX = 190;
const SHORT_NAME = 12;

/** Beside more calls than this, the others have only a badge with their channel, and their lines stand back. */
const FEW_CALLS = 6;

/** The point so far along a line of bearing. */
function along({ scale }, { from, bearing_deg: bearing }, length, turnDeg = 0) {
  const [[x, y], [right, down]] = [polar(from.range_m * scale, from.bearing_deg), polar(length, bearing + turnDeg)];
  return [x + right, y + down];
}

/** The lengths between which a line is on the disc. They are equal if it never is. */
function span({ scale, radius }, line) {
  const [[x, y], [right, down]] = [along({ scale }, line, 0), polar(1, line.bearing_deg)];
  const nearest = -(x * right + y * down);
  const half = Math.sqrt(Math.max(0, radius ** 2 - x ** 2 - y ** 2 + nearest ** 2));
  return [nearest - half, nearest + half].map(length => Math.max(0, length));
}

function within(view, line, share) {
  const [near, far] = span(view, line);
  return along(view, line, near + share * (far - near));
}

const stroke = (view, line, length) => `M${xy(along(view, line, 0))}L${xy(along(view, line, length))}`;
const trustiest = lines => lines.find(line => !line.astray) ?? lines[0];

/** Comes before any label, so that the first ones do not cover what is drawn later. */
export function reserve(view, scene) {
  const { labels, place } = view;
  const { others, sites, casualties, fix, plotted } = scene;
  const clear = (spots, half) => spots.filter(spot => spot?.range_m !== undefined).forEach(spot => labels.keepClear(place(spot), half));
  clear([...others.map(spotOf), ...sites, ...plotted ? scene.rivals : []], RIVAL_PX + 1);
  clear([fix], FIX_PX);
  casualties.forEach(casualty => labels.forbid(place(casualty), RIVAL_PX + 1));
  if (plotted) {
    scene.lines.forEach(line => times(40, i => labels.keepClear(within(view, line, (i + 1) / 40), 2)));
    if (spotOf(scene)) {
      labels.forbid(place(spotOf(scene)), scene.caller ? HALO_PX + 2 : FIX_PX);
    }
  }
}

export function leadingCall(view, { call, caller, crossing, lines }) {
  const { labels, place, holds, radius } = view;
  const spot = spotOf({ caller, crossing });
  const who = longest => call.target === undefined ? 'Not tracked' : shortened(say.name(call), longest);
  const chance = say.percent(call.probability);
  const remarks = [call.overlap && 'two callers', spot ? !holds(spot) && 'beyond range' : call.no_fix && 'no fix'];
  const texts = [
    say.joined(say.channel(call), who(), chance, ...remarks),
    say.joined(say.channel(call), who(), chance),
    say.joined(who(), chance),
    say.joined(who(SHORT_NAME), chance),
  ];
  const kind = radius < COMPACT_PX ? 'caller compact' : 'caller';
  if (spot) {
    labels.feature(place(spot), (caller ? HALO_PX : FIX_PX) + 3, texts, kind);
  } else if (lines.length > 0) {
    labels.feature(within(view, trustiest(lines), 0.45), 12, texts, kind);
  }
  return svg('g', {},
    clipped(lines.map(line => lineMarks(view, line))),
    spot && (caller ? circle('halo', place(caller), HALO_PX) : fixShape(view, crossing)));
}

/** One that is beyond the range is on the rim, and says how far off it is. */
export function rivalMarks({ labels, place, holds }, rivals) {
  return rivals.filter(rival => rival.range_m !== undefined).map(rival => {
    const words = say.joined(shortened(say.name(rival)), say.percent(rival.probability), !holds(rival) && say.miles(rival.range_m));
    labels.insist(place(rival), RIVAL_PX + 2, words, 'rival');
    return circle('rival', place(rival), RIVAL_PX);
  });
}

function lineMarks(view, line) {
  const [, length] = span(view, line);
  if (line.astray) {
    return path('bearing astray', stroke(view, line, length));
  }
  const reach = view.radius + line.from.range_m * view.scale;
  const half = Math.max(0, Math.min(89, line.spreadDeg ?? 0));
  const [from, to] = [-half, half].map(side => xy(along(view, line, reach, side)));
  return [
    path('wedge', `M${xy(along(view, line, 0))}L${from}A${reach} ${reach} 0 0 1 ${to}Z`),
    path('bearing', stroke(view, line, length)),
  ];
}

/** The calls that do not lead. Their lines end at the caller, where that is known. */
export function otherCalls(view, others) {
  const { labels, place, scale } = view;
  const few = others.length <= FEW_CALLS;
  return svg('g', { class: few ? 'others' : 'others many' }, others.map(other => {
    const { call, caller, lines } = other;
    const spot = spotOf(other);
    const at = spot ? place(spot) : lines.length > 0 && within(view, trustiest(lines), 0.9);
    if (at && few) {
      const words = say.joined(say.channel(call), shortened(say.briefAnswer(call)), call.overlap && 'two callers');
      labels.insist(at, RIVAL_PX + 2, words, 'other');
    } else if (at) {
      // A badge must not hide a fix.
      const beside = spot && !caller;
      labels.badge(beside ? [at[0] + 2 * RING_PX, at[1] - 2 * RING_PX] : at, `${say.channel(call).replace(/^Ch | MHz$/, '') || '?'}${call.overlap ? ' ×2' : ''}`);
    }
    const length = line => spot && !line.astray ? between(line.from, spot).range_m * scale : span(view, line)[1];
    return [
      clipped(lines.map(line => path(`sight ${line.astray ? 'astray' : spot ? '' : 'alone'}`, stroke(view, line, length(line))))),
      spot && (caller ? circle('ringed', place(caller), RING_PX) : fixShape(view, spot, 0.5)),
    ];
  }));
}

export function runningFix(view, fix) {
  view.labels.insist(view.place(fix), FIX_PX + 2, say.joined(say.channel(fix), view.holds(fix) ? 'Located' : 'Located, beyond range'), 'fix');
  return fixShape(view, fix);
}

function fixShape({ scale, place }, fix, size = 1) {
  const { major_m: major, minor_m: minor, bearing_deg: axis } = fix.ellipse_95;
  const transform = `translate(${xy(polar(fix.range_m * scale, fix.bearing_deg))}) rotate(${axis})`;
  const arms = times(4, i => `M${xy(polar(12 * size, 90 * i))}L${xy(polar(20 * size, 90 * i))}`);
  return svg('g', {},
    clipped(svg('ellipse', { class: 'region', rx: minor * scale, ry: major * scale, transform })),
    svg('path', { class: 'cross', d: `M0 0h.1${arms.join('')}`, transform: `translate(${xy(place(fix))})` }));
}

export function finderMarks({ labels, place }, sites) {
  return sites.map(site => {
    labels.insist(place(site), RIVAL_PX + 2, shortened(site.finder), 'site');
    return path('site', `M${xy(place(site))}m0 -8l8 8l-8 8l-8 -8z`);
  });
}

/** A crossed circle, which is what a chart display draws for an AIS-SART. */
export function casualtyMarks({ labels, place, holds }, casualties) {
  return casualties.map(casualty => {
    const at = place(casualty);
    const words = `${casualty.beacon ?? 'DISTRESS'} ${casualty.target ? shortened(say.name(casualty)) : 'unknown vessel'}${holds(casualty) ? '' : ', beyond range'}`;
    labels.insist(at, HALO_PX + 3, words, 'casualty');
    return svg('g', { class: 'casualty' }, circle('', at, 10), path('', `M${xy(at)}m-7 -7l14 14m0 -14l-14 14`));
  });
}
