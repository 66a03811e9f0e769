// Joins the feed to the parts of the page, and holds the call that has been recalled or picked.

import { alarming, showAlerts } from './alerts.js';
import { showCaller } from './caller.js';
import { listCalls, listOpen } from './calls.js';
import { byId, onPress } from './dom.js';
import { showFaults, wireFaults } from './faults.js';
import { acknowledge, follow, newSearch, sceneOf, secondsSinceAnswer, state } from './feed.js';
import { showFinder, wireFinder } from './finder.js';
import { wireLighting } from './lighting.js';
import { drawPlot, wirePlot } from './plot.js';
import { refit, wireZoom } from './range.js';
import * as scenes from './scene.js';
import { showSensors } from './sensors.js';
import { DISTRESS_TONES_HZ, FAULT_TONES_HZ, sound, wireSound } from './sound.js';
import { faultsOf, isDoubtful, isFlowing, modeOf, showStatus } from './status.js';
import { drawTrace } from './trace.js';
import * as say from './words.js';

const TICK_MS = 500;

let recall = null;
let picked = null;
let shownVersion = null;

const openOn = call => state.open.find(other => scenes.sameChannel(call, other));
const newestAlarm = () => Math.max(0, ...alarming(state.status.alerts).map(standing => standing.id));

/** A new caller is never hidden behind an old one on its channel. Those on other channels are listed beside it. */
function isOvertaken({ run, scene, start, alarm }) {
  const open = openOn(scene.call);
  return run !== state.status.run || (open && open.start !== start) || newestAlarm() > alarm;
}

function render() {
  const mode = modeOf(state.status, secondsSinceAnswer());
  const heard = scenes.onAir(state);
  if (recall && isOvertaken(recall)) {
    recall = null;
    refit();
  }
  picked = heard.some(call => scenes.hertz(call) === picked) ? picked : null;
  const scene = recall?.scene ?? scenes.present(state, isFlowing(mode), picked);
  const faults = faultsOf(state, mode, secondsSinceAnswer());
  const today = scenes.today(state);
  showStatus(state, mode, faults);
  raiseAlarms(faults, mode, scene);
  showCaller(scene, !recall && isFlowing(mode), today);
  listOpen(state, heard, scene.call);
  listCalls(state.calls, recall?.id, today);
  showSensors(state.picture, isDoubtful(mode), mode === 'ended');
  // Panels come and go before anything is drawn to the size of one.
  byId('signal').hidden = state.levels.length === 0 && scene.levels.length === 0;
  showFinder(state.finders);
  drawPlot(scene);
  drawTrace(scene, isFlowing(mode));
}

/** The title and the sound reach a watch who is looking at something else. Distress comes before a fault. */
function raiseAlarms(faults, mode, { speaking, call }) {
  const alerts = state.status?.alerts ?? [];
  showAlerts(alerts, state.picture?.own);
  const distress = alarming(alerts).length > 0;
  const fault = showFaults(faults, mode === 'ended' && state.status.saved);
  document.title = say.joined(distress ? '⚠ DISTRESS' : fault ? '⚠ FAULT' : speaking && say.answer(call), 'whokeyed');
  sound(distress ? DISTRESS_TONES_HZ : fault && FAULT_TONES_HZ);
}

/** A hidden tab's ticks may come a minute apart, which is too slow for an alarm. */
function renderNews() {
  if (document.hidden || state.status?.version !== shownVersion) {
    shownVersion = state.status?.version;
    render();
  }
}

async function toggleRecall(id) {
  const entry = id !== recall?.id && state.calls.find(entry => entry.id === id);
  const then = entry && await sceneOf(id);
  recall = then && {
    id, run: state.status.run, start: openOn(entry.call)?.start, alarm: newestAlarm(), scene: scenes.recalled(entry, then),
  } || null;
  refit();
  render();
}

function pick(hertz) {
  picked = hertz;
  recall = null;
  refit();
  render();
}

wireLighting();
wireSound(render);
wireFaults(render);
wireZoom(render);
wirePlot(render, pick);
wireFinder(render);
onPress('calls', toggleRecall);
onPress('open', pick);
onPress('alerts', acknowledge);
onPress('location', newSearch);
byId('back').onclick = () => toggleRecall(recall.id);
addEventListener('resize', render);
setInterval(render, TICK_MS);
follow(renderNews);
