// Joins the feed to the parts of the page, and holds the call that has been recalled or picked.

import { alarming, showAlerts } from './alerts.js';
import { showCaller } from './caller.js';
import { listCalls, listOpen } from './calls.js';
import { byId, onPress } from './dom.js';
import { acknowledge, follow, newSearch, sceneOf, secondsSinceAnswer, state } from './feed.js';
import { showFinder, wireFinder } from './finder.js';
import { wireLighting } from './lighting.js';
import { drawPlot, wirePlot } from './plot.js';
import { wireZoom } from './range.js';
import * as scenes from './scene.js';
import { showSensors } from './sensors.js';
import { isDoubtful, isFlowing, modeOf, showStatus } from './status.js';
import { drawTrace } from './trace.js';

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
  recall = recall && isOvertaken(recall) ? null : recall;
  picked = heard.some(call => scenes.hertz(call) === picked) ? picked : null;
  const scene = recall?.scene ?? scenes.present(state, isFlowing(mode), picked);
  showStatus(state, mode, secondsSinceAnswer());
  showCaller(scene, !recall && isFlowing(mode));
  showAlerts(state.status?.alerts ?? [], state.picture?.own);
  listOpen(state, heard, scene.call);
  listCalls(state.calls, recall?.id);
  showSensors(state.picture, isDoubtful(mode), mode === 'ended');
  showFinder(state.finders);
  drawPlot(scene);
  drawTrace(scene, isFlowing(mode));
}

function renderNews() {
  if (state.status.version !== shownVersion) {
    shownVersion = state.status.version;
    render();
  }
}

async function toggleRecall(id) {
  const entry = id !== recall?.id && state.calls.find(entry => entry.id === id);
  const then = entry && await sceneOf(id);
  recall = then && {
    id, run: state.status.run, start: openOn(entry.call)?.start, alarm: newestAlarm(), scene: scenes.recalled(entry.call, then),
  } || null;
  render();
}

function pick(hertz) {
  picked = hertz;
  recall = null;
  render();
}

wireLighting();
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
