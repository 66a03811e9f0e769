// What has been learned of the direction finder's errors: its deviation curve, and how well that is known.

import { byId, fill, html, svg } from './dom.js';
import * as say from './words.js';

const GUTTER_PX = 38;
const MARGIN_PX = 14;
const AXIS_PX = 20;
const TOP_PX = 6;
const BAND_SIGMAS = 2;
const SCALES_DEG = [2, 5, 10, 20, 45, 90, 180];

const tenths = value => Math.abs(value).toFixed(1);
const sign = value => value < 0 ? '−' : value > 0 ? '+' : '';

let shown = 0;

export function wireFinder(onChange) {
  byId('next').onclick = () => {
    shown++;
    onChange();
  };
}

export function showFinder(finders) {
  const finder = finders[shown % finders.length];
  byId('next').hidden = finders.length < 2;
  byId('finder').hidden = !finder;
  if (!finder) {
    return;
  }
  const learning = finder.settled === false;
  byId('finder').classList.toggle('learning', learning);
  fill(byId('progress'), html('b', '', learning ? 'still learning' : 'settled'), ` · ${say.count(finder.calls, 'call')}`);
  fill(byId('next'), html('b', 'wide', finder.finder), html('span', 'faint', `${shown % finders.length + 1} of ${finders.length} ▸`));
  fill(byId('errors'), figures(finder));
  drawCurve(finder);
}

function figures(finder) {
  const figure = (label, key, words) =>
    html('span', '', html('span', 'faint', `${label} `), words, finder.given.includes(key) && ' given');
  const sigma = (label, key, value) => value !== undefined && figure(`${label} σ`, key, `${tenths(value)}°`);
  const doubt = finder.offset_sigma_deg === undefined || finder.given.includes('df_offset')
    ? '' : ` ± ${tenths(finder.offset_sigma_deg)}°`;
  return [
    figure('Offset', 'df_offset', `${sign(finder.offset_deg)}${tenths(finder.offset_deg)}°${doubt}`),
    sigma('Bearing', 'df_sigma', finder.sigma_deg),
    sigma('Site', 'df_site_sigma', finder.site_sigma_deg),
    sigma('Radar', 'radar_sigma', finder.radar_sigma_deg),
    html('span', 'faint', `Band ±${BAND_SIGMAS}σ`),
  ];
}

function drawCurve({ deviation_deg: deviations, deviation_sigma_deg: sigmas }) {
  const curve = byId('deviation');
  const { width, height } = curve.getBoundingClientRect();
  // The first direction comes again at 360.
  const points = [...deviations, deviations[0]].map((value, i) => (
    { direction: 360 * i / deviations.length, value, reach: BAND_SIGMAS * (sigmas[i % sigmas.length] ?? 0) }));
  const largest = Math.max(...points.map(p => Math.abs(p.value) + p.reach));
  const scale = SCALES_DEG.find(scale => scale >= largest) ?? SCALES_DEG.at(-1);
  const x = direction => (GUTTER_PX + direction / 360 * (width - GUTTER_PX - MARGIN_PX)).toFixed(1);
  const y = value => (TOP_PX + (1 - Math.max(-1, Math.min(1, value / scale))) / 2 * (height - TOP_PX - AXIS_PX)).toFixed(1);
  const edge = side => points.map(p => `${x(p.direction)} ${y(p.value + side * p.reach)}`);
  fill(curve,
    [scale, 0, -scale].map(value => [
      svg('path', { class: 'guide', d: `M${x(0)} ${y(value)}H${x(360)}` }),
      svg('text', { class: 'right', x: GUTTER_PX - 5, y: +y(value) + 4 }, `${sign(value)}${Math.abs(value)}°`),
    ]),
    [0, 90, 180, 270, 360].map(direction => svg('text', { class: 'centred', x: x(direction), y: height - 6 }, say.bearing(direction))),
    svg('path', { class: 'band', d: `M${[...edge(1), ...edge(-1).reverse()].join('L')}Z` }),
    svg('path', { class: 'curve', d: `M${edge(0).join('L')}` }));
}
