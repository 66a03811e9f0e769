// The north-up plot, in pixels from the station at its middle.

import { byId, fill, html, svg } from './dom.js';
import { Labels, shortened } from './labels.js';
import { casualtyMarks, finderMarks, leadingCall, otherCalls, reserve, rivalMarks, runningFix } from './marks.js';
import { rangeFor } from './range.js';
import { hertz, spotOf } from './scene.js';
import { circle, path, polar, times, xy } from './shapes.js';
import * as say from './words.js';

const RIM_PX = 30;
const REACH_PX = 24;

/** Past this many, plain labels are more clutter than help. A tap names any target. */
const MOST_LABELS = 40;
const MOST_LABELS_TRIED = 300;
const CROWD = 30;

const SHAPES = {
  radar: { key: '○ radar', outline: 'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0' },
  ais: { key: '△ AIS', outline: 'm0 -6l5.5 10h-11z' },
  aircraft: { key: '□ aircraft', outline: 'm-4 -4h8v8h-8z' },
};

const plot = byId('plot');
let drawn = [];
let othersDrawn = [];
let pickedId = null;

/** A tap names a target, or makes a caller lead. */
export function wirePlot(onChange, onPickCall) {
  plot.onclick = event => {
    const box = plot.getBoundingClientRect();
    const [x, y] = [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
    const distance = ({ at }) => Math.hypot(at[0] - x, at[1] - y);
    const [mark] = [...othersDrawn, ...drawn].filter(mark => distance(mark) < REACH_PX).sort((a, b) => distance(a) - distance(b));
    pickedId = mark?.target;
    if (mark?.call) {
      onPickCall(hertz(mark.call));
    } else {
      onChange();
    }
  };
}

export function drawPlot(scene) {
  const range = rangeFor(scene);
  const vectorMinutes = range.miles < 2 || scene.targets.some(target => target.target.startsWith('icao:')) ? 1 : range.miles < 8 ? 3 : 6;
  fillLegend(scene, range, vectorMinutes);
  const { width, height } = plot.getBoundingClientRect();
  const radius = Math.max(1, Math.min(width, height) / 2 - RIM_PX);
  const scale = radius / range.metres;
  const view = {
    radius,
    scale,
    labels: new Labels({ width, height }),
    holds: thing => thing.range_m <= range.metres,
    // What lies beyond the range is marked on the rim.
    place: thing => polar(Math.min(radius, thing.range_m * scale), thing.bearing_deg),
  };
  drawn = scene.targets.filter(view.holds).map(target => ({ ...target, at: view.place(target) }));
  othersDrawn = scene.others.filter(spotOf).map(other => ({ call: other.call, at: view.place(spotOf(other)) }));
  drawn.forEach(({ at }) => view.labels.keepClear(at, 7));
  view.labels.keepClear([0, 0], 10);

  plot.setAttribute('viewBox', `${-width / 2} ${-height / 2} ${width} ${height}`);
  plot.classList.toggle('speaking', scene.speaking);
  // Labels are placed in this order, and drawn in another.
  reserve(view, scene);
  const lead = scene.plotted && leadingCall(view, scene);
  const casualties = casualtyMarks(view, scene.casualties);
  const rivals = scene.plotted && rivalMarks(view, scene.rivals);
  const fix = scene.fix?.range_m !== undefined && runningFix(view, scene.fix);
  const others = otherCalls(view, scene.others);
  const finders = finderMarks(view, scene.sites);
  const picked = labelPicked(view);
  const rings = grid(view, range);
  const targets = targetMarks(view, vectorMinutes, labelTargets(view, scene, picked));
  const { leaders, elements, foremost } = view.labels;
  const layers = [rings, others, targets, lead, rivals, fix, finders, ownShip(view, scene.own), leaders, elements, casualties, foremost];
  fill(plot, svg('clipPath', { id: 'disc' }, circle('', [0, 0], radius)), layers);
}

function grid({ radius, labels }, { miles, rings }) {
  const ticks = times(72, i => `M${xy(polar(radius, 5 * i))}L${xy(polar(radius - (i % 6 ? i % 2 ? 3 : 6 : 11), 5 * i))}`);
  times(12, i => labels.figure(polar(radius + 17, 30 * i), i ? say.bearing(30 * i).slice(0, 3) : 'N', i ? 'figure' : 'figure north'));
  times(rings - 1, i => labels.figure([16, radius * (i + 1) / rings + 9], `${+(miles * (i + 1) / rings).toFixed(2)}`, 'figure'));
  return svg('g', {},
    circle('disc', [0, 0], radius),
    times(rings - 1, i => circle('ring', [0, 0], radius * (i + 1) / rings)),
    path('ring', `M${-radius} 0H${radius}M0 ${-radius}V${radius}`),
    path('ticks', ticks.join('')));
}

function ownShip({ radius }, { heading_deg: heading }) {
  return heading === undefined ? circle('ship', [0, 0], 4) : svg('g', { transform: `rotate(${heading})` },
    path('heading-line', `M0 -10V${-radius}`),
    path('ship', 'M0 -10Q5 -5 4.5 8H-4.5Q-5 -5 0 -10Z'));
}

/** All targets are a few paths, so thousands cost little. In a crowd, those with no label stand back. */
function targetMarks(view, vectorMinutes, labelled) {
  const prominent = target => drawn.length <= CROWD || labelled.has(target.target);
  return [
    targetGroup(view, vectorMinutes, drawn.filter(target => !prominent(target)), 'crowd'),
    targetGroup(view, vectorMinutes, drawn.filter(prominent), 'prominent'),
  ];
}

const shapeOf = target => say.isAircraft(target) ? SHAPES.aircraft : target.target.startsWith('ais:') ? SHAPES.ais : SHAPES.radar;
const label = target => say.joined(shortened(say.name(target)), say.height(target));

function targetGroup({ scale }, vectorMinutes, targets, className) {
  const symbols = targets.map(target => `M${xy(target.at)}${shapeOf(target).outline}`);
  const courses = targets
    .filter(target => target.speed_m_s > 0 && target.course_deg !== undefined)
    .map(target => `M${xy(target.at)}l${xy(polar(target.speed_m_s * 60 * vectorMinutes * scale, target.course_deg))}`);
  return svg('g', { class: className },
    svg('path', { class: 'courses', 'clip-path': 'url(#disc)', d: courses.join('') }),
    path('targets', symbols.join('')));
}

function labelPicked({ labels }) {
  const picked = drawn.find(target => target.target === pickedId);
  if (picked) {
    labels.insist(picked.at, 9, `${label(picked)} ${say.bearing(picked.bearing_deg)} ${say.miles(picked.range_m)}`, 'picked');
  }
  return picked;
}

/** Labels the nearest first, and gives the ids of all that have a label. */
function labelTargets({ labels }, { plotted, caller, rivals, others, casualties }, picked) {
  const marked = [...plotted ? [caller, ...rivals] : [], ...others.map(other => other.caller), ...casualties, picked];
  const named = new Set(marked.filter(Boolean).map(target => target.target));
  const rest = drawn.filter(target => !named.has(target.target));
  for (const target of rest.sort((a, b) => a.range_m - b.range_m).slice(0, MOST_LABELS_TRIED)) {
    if (named.size < MOST_LABELS && labels.beside(target.at, 7.5, label(target))) {
      named.add(target.target);
    }
  }
  return named;
}

function fillLegend({ picture, targets, own, placed, recalled, call, sites, casualties }, { miles, rings, metres }, vectorMinutes) {
  const lines = (...all) => all.flat().filter(Boolean).map(line => html('p', '', line));
  const beyond = targets.filter(target => target.range_m > metres).length;
  const shapes = new Set(targets.map(shapeOf));
  fill(byId('scale'), lines(
    html('b', '', `${miles} NM`),
    `rings ${+(miles / rings).toFixed(2)} NM`,
    picture && say.count(targets.length, 'target'),
    beyond > 0 && `${beyond} beyond`));
  fill(byId('own'), lines(
    recalled && html('b', '', `As at ${say.clock(call.end)}`),
    placed && say.latitude(own),
    placed && say.longitude(own),
    own.heading_deg !== undefined && `heading ${say.bearing(own.heading_deg)}`));
  fill(byId('key'), lines(
    Object.values(SHAPES).filter(shape => shapes.has(shape)).map(shape => shape.key),
    sites.length > 0 && '◇ finder', sites.length > 1 && '┈ disagrees', casualties.length > 0 && '⊗ distress',
    targets.length > 0 && `― ${vectorMinutes} min ahead`));
}
