// The level of the last half minute, above the detector's decision.

import { byId, fill, svg } from './dom.js';

const SPAN_S = 30;
const GUTTER_PX = 46;
const DECISION_PX = 14;
const AXIS_PX = 14;

/** Points further apart than this have a gap between them, which is left empty. */
const GAP_S = 1.5;

export function drawTrace({ levels, picture, recalled }, flowing) {
  const trace = byId('trace');
  const { width, height } = trace.getBoundingClientRect();
  const model = levels.at(-1);
  const all = levels.flatMap(piece => piece.trace).map(([time, least, most, , on]) => ({ time, least, most, on }));
  const end = (recalled ? all.at(-1)?.time : picture?.time) ?? 0;
  const points = all.filter(point => point.time >= end - SPAN_S && point.time <= end + GAP_S);
  fill(byId('carrier'), flowing && !recalled && points.length > 0 && carrier(model, points.at(-1), end));
  if (!points.length) {
    fill(trace, svg('text', { class: 'centred', x: width / 2, y: height / 2 }, picture ? 'No level samples' : 'No level trace'));
    return;
  }

  const least = points.reduce((least, point) => Math.min(least, point.least), model.low ?? Infinity);
  const most = points.reduce((most, point) => Math.max(most, point.most), model.high ?? -Infinity);
  const offY = height - AXIS_PX - 2;
  const floorY = offY - DECISION_PX - 5;
  const x = time => (width - (end - time) / SPAN_S * (width - GUTTER_PX)).toFixed(1);
  const y = level => (floorY - (level - least) / (most - least || 1) * (floorY - 2)).toFixed(1);
  const band = run => [...run.map(p => `${x(p.time)} ${y(p.most)}`), ...run.map(p => `${x(p.time)} ${y(p.least)}`).reverse()];
  const decisionY = point => offY - (point.on ? DECISION_PX : 0);
  const steps = run => run.map(p => `H${x(p.time)}V${decisionY(p)}`).join('');
  const runs = unbroken(points);
  const note = (x, y, words) => svg('text', { class: 'right', x, y }, words);
  fill(trace,
    [model.low, model.high].filter(level => level !== undefined).map(level => [
      svg('path', { class: 'guide', d: `M${GUTTER_PX} ${y(level)}H${width}` }),
      note(GUTTER_PX - 5, Math.max(9, +y(level) + 4), `${+level.toPrecision(3)}`),
    ]),
    svg('path', { class: 'samples', d: runs.map(run => `M${band(run).join('L')}Z`).join('') }),
    svg('path', { class: 'decision', d: runs.map(run => `M${x(run[0].time)} ${decisionY(run[0])}${steps(run)}`).join('') }),
    note(GUTTER_PX - 5, offY - 3, 'keyed'),
    [20, 10, 0].map(ago => note(x(end - ago), height - 1, ago ? `−${ago} s` : recalled ? 'then' : 'latest')));
}

function carrier(model, last, now) {
  if (now - last.time > GAP_S) {
    return 'no samples now';
  }
  return model.learning ? 'learning the two levels' : last.on ? 'carrier ON' : 'carrier off';
}

function unbroken(points) {
  const runs = [];
  points.forEach((point, i) => {
    if (i === 0 || Math.abs(point.time - points[i - 1].time) > GAP_S) {
      runs.push([]);
    }
    runs.at(-1).push(point);
  });
  return runs;
}
