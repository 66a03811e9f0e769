// The plot's range: chosen to hold what matters, until the watch sets it by hand.

import { byId } from './dom.js';
import { MILE_M } from './words.js';

/** Each range in nautical miles, with its number of rings. */
const LADDER = [
  [0.1, 2], [0.25, 5], [0.5, 5], [1, 4], [1.5, 3], [2, 4], [3, 3], [4, 4], [5, 5], [6, 3], [8, 4], [12, 4], [16, 4],
  [24, 4], [32, 4], [48, 4], [64, 4], [96, 4], [128, 4], [200, 4], [300, 3],
];

/** A few far AIS targets should not shrink the harbour to a dot. */
const SHARE_HELD = 0.9;

/** An alert may be relayed from far beyond VHF range. */
const FARTHEST_CASUALTY_M = 30 * MILE_M;

let step = LADDER.findIndex(([miles]) => miles === 6);
let automatic = true;

export function wireZoom(onChange) {
  const set = (auto, by) => () => {
    automatic = auto;
    step = Math.max(0, Math.min(LADDER.length - 1, step + by));
    byId('auto').setAttribute('aria-pressed', auto);
    onChange();
  };
  byId('closer').onclick = set(false, -1);
  byId('wider').onclick = set(false, 1);
  byId('auto').onclick = set(true, 0);
}

export function rangeFor(scene) {
  const neededM = automatic ? needed(scene) : 0;
  if (neededM > 0) {
    // It widens at once but closes in only with room to spare, so a target on the edge cannot make it hunt.
    step = Math.max(holding(1.03 * neededM), Math.min(step, holding(1.12 * neededM)));
  }
  const [miles, rings] = LADDER[step];
  return { miles, rings, metres: miles * MILE_M };
}

function needed({ targets, caller, crossing, plotted, fix, others, sites, casualties }) {
  const ranges = targets.map(target => target.range_m).sort((a, b) => a - b);
  const calls = [...plotted ? [{ caller, crossing }] : [], ...others];
  const fixes = [fix, ...calls.map(call => call.crossing)].filter(each => each?.range_m);
  const near = casualties.filter(casualty => casualty.range_m < FARTHEST_CASUALTY_M);
  return Math.max(
    ranges[Math.ceil(SHARE_HELD * ranges.length) - 1] ?? 0,
    ...[...calls.map(call => call.caller), ...sites, ...near].map(thing => thing?.range_m ?? 0),
    ...fixes.map(each => each.range_m + Math.min(each.range_m, each.ellipse_95.major_m)));
}

function holding(metres) {
  const found = LADDER.findIndex(([miles]) => miles * MILE_M >= metres);
  return found < 0 ? LADDER.length - 1 : found;
}
