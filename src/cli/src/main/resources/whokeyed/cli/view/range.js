// The plot's range. Auto keeps one for as long as it suits, until the watch sets it by hand.

import { byId } from './dom.js';
import { hertz, isUnmatched, spotOf } from './scene.js';
import { MILE_M } from './words.js';

/** Each range in nautical miles, with its number of rings. */
const LADDER = [
  [0.1, 2], [0.25, 5], [0.5, 5], [1, 4], [1.5, 3], [2, 4], [3, 3], [4, 4], [5, 5], [6, 3], [8, 4], [12, 4], [16, 4],
  [24, 4], [32, 4], [48, 4], [64, 4], [96, 4], [128, 4], [200, 4], [300, 3],
];

/** So many targets within so small a share of the range are a blob. What would make one of them is not local traffic. */
const BLOB_TARGETS = 6;
const BLOB_SHARE = 1 / 8;
const SHARE_HELD = 0.9;

/** A rival or another caller is left on the rim if it is unlikely, or so many times as far off as the caller. */
const LEAST_RIVAL = 0.05;
const FARTHEST_RIVAL = 4;

/** An alert may be relayed from far beyond VHF range. */
const FARTHEST_CASUALTY_M = 30 * MILE_M;

/** A call's first bearings often name another vessel than its last. */
const FIRST_ANSWER_S = 1;

/** How long a range must have been unsuitable before it is changed. */
const PATIENCE_IN_CALL_S = 3;
const PATIENCE_S = 10;

let step = LADDER.findIndex(([miles]) => miles === 6);
let automatic = true;
let fresh = true;
let fittedCall = null;
let unsuitedSinceS = null;

/** The watch has asked to see something else, so Auto need not keep still. */
export function refit() {
  fresh = true;
}

export function wireZoom(onChange) {
  const set = (auto, by) => () => {
    automatic = auto;
    refit();
    step = Math.max(0, Math.min(LADDER.length - 1, step + by));
    byId('auto').setAttribute('aria-pressed', auto);
    onChange();
  };
  byId('closer').onclick = set(false, -1);
  byId('wider').onclick = set(false, 1);
  byId('auto').onclick = set(true, 0);
}

export function rangeFor(scene) {
  if (automatic) {
    adjust(scene);
  }
  const [miles, rings] = LADDER[step];
  return { miles, rings, metres: miles * MILE_M };
}

function adjust(scene) {
  const casualties = scene.casualties.filter(casualty => casualty.range_m < FARTHEST_CASUALTY_M);
  const alwaysM = Math.max(0, ...[...scene.sites, ...casualties].map(reachM));
  const quiet = betweenCalls(scene, alwaysM);
  const forCall = scene.plotted && duringCall(scene, alwaysM, quiet);
  const suitable = forCall || quiet;
  if (!suitable) {
    return;
  }
  const { call, speaking } = scene;
  const answered = forCall && (!speaking || call.end - call.start >= FIRST_ANSWER_S) && `${hertz(call)} ${call.start}`;
  const suits = step >= suitable.least && step <= suitable.most;
  const nowS = scene.picture?.time ?? performance.now() / 1000;
  // A call that gives no place is no reason to move, and the range should not move under it for any other.
  unsuitedSinceS = suits || (speaking && !forCall) ? nowS : Math.min(nowS, unsuitedSinceS ?? nowS);
  const due = (answered && answered !== fittedCall) || nowS - unsuitedSinceS >= (forCall ? PATIENCE_IN_CALL_S : PATIENCE_S);
  if (fresh || scene.still || (!suits && due) || step < holding(alwaysM)) {
    step = suitable.best;
    unsuitedSinceS = nowS;
  }
  fresh = false;
  fittedCall = answered || fittedCall;
}

/** The steps that suit the local traffic and a search, if there is anything to show. */
function betweenCalls({ targets, fix }, alwaysM) {
  const ranges = targets.map(reachM).sort((a, b) => a - b);
  const localM = ranges[BLOB_TARGETS - 1] / BLOB_SHARE || Infinity;
  const local = ranges.filter(range => range <= localM);
  const trafficM = local[Math.ceil(SHARE_HELD * local.length) - 1] ?? 0;
  const heldM = Math.max(alwaysM, reachM(fix));
  const neededM = Math.max(heldM, trafficM);
  return neededM > 0 && { least: holding(Math.max(heldM, 0.8 * trafficM)), best: holding(1.1 * neededM), most: holding(1.4 * neededM) };
}

/** The steps that suit the caller and its rivals, if any has a place. That of the local traffic is best, where it does. */
function duringCall(scene, alwaysM, quiet) {
  const rivals = scene.rivals.filter(rival => rival.probability >= LEAST_RIVAL);
  const callerM = [spotOf(scene), isUnmatched(scene.call) && scene.fix, ...rivals, ...scene.others.map(spotOf)].map(reachM).find(Boolean);
  if (!callerM) {
    return false;
  }
  const limitM = FARTHEST_RIVAL * Math.max(callerM, alwaysM);
  const besidesM = [...rivals, ...scene.others.map(spotOf), scene.fix].map(reachM).filter(range => range <= limitM);
  const neededM = Math.max(alwaysM, callerM, ...besidesM);
  const least = holding(neededM);
  const quietSuits = quiet && quiet.best >= holding(1.1 * neededM) && quiet.best <= holding(callerM / BLOB_SHARE);
  const best = quietSuits ? quiet.best : holding(1.1 * neededM);
  return { least, best, most: Math.max(quietSuits ? quiet.most : best, holding(1.5 * neededM)) };
}

/** How far off a thing is, with a fix's ellipse. It is 0 for what has no place. */
function reachM(thing) {
  return thing?.range_m ? thing.range_m + Math.min(thing.range_m, thing.ellipse_95?.major_m ?? 0) : 0;
}

function holding(metres) {
  const found = LADDER.findIndex(([miles]) => miles * MILE_M >= metres);
  return found < 0 ? LADDER.length - 1 : found;
}
