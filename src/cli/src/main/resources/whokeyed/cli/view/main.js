// Joins the feed to the parts of the page, and holds the call that has been recalled.

import { showCaller } from './caller.js';
import { listCalls, wireCalls } from './calls.js';
import { byId } from './dom.js';
import { follow, newSearch, sceneOf, secondsSinceAnswer, state } from './feed.js';
import { showFinder } from './finder.js';
import { wireLighting } from './lighting.js';
import { drawPlot, wirePlot } from './plot.js';
import { wireZoom } from './range.js';
import * as scenes from './scene.js';
import { showSensors } from './sensors.js';
import { isDoubtful, isFlowing, modeOf, showStatus } from './status.js';
import { drawTrace } from './trace.js';

const TICK_MS = 500;

let recall = null;
let shownVersion = null;

const newestCall = () => `${state.status.run}/${state.calling?.start ?? state.calls[0]?.call.start}`;

function render() {
  const mode = modeOf(state.status, secondsSinceAnswer());
  // A live caller is never hidden behind an old one.
  if (recall && recall.newest !== newestCall() && (state.calling || recall.run !== state.status.run)) {
    recall = null;
  }
  const scene = recall?.scene ?? scenes.present(state, isFlowing(mode));
  showStatus(state, mode, secondsSinceAnswer());
  showCaller(scene, !recall && isFlowing(mode));
  listCalls(state.calls, recall?.id);
  showSensors(state.picture, isDoubtful(mode), mode === 'ended');
  showFinder(state.finder);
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
  recall = then ? { id, run: state.status.run, newest: newestCall(), scene: scenes.recalled(entry.call, then) } : null;
  render();
}

wireLighting();
wireZoom(render);
wirePlot(render);
wireCalls(toggleRecall);
byId('back').onclick = () => toggleRecall(recall.id);
byId('location').onclick = event => event.target.matches('.restart') && newSearch();
addEventListener('resize', render);
setInterval(render, TICK_MS);
follow(renderNews);
