// Distress alerts. Each is an alarm until the watch acknowledges it, and stays listed while it stands.

import { button, byId, fill, html } from './dom.js';
import { isPlaced, sighting } from './geometry.js';
import * as say from './words.js';

/** The two tones of a DSC radio's alarm, for a quarter of a second each. */
const TONES_HZ = [2200, 1300];
const TONE_S = 0.25;
const REPEAT_S = 2;

let audio = null;
let soundedS = -Infinity;

export const alarming = alerts => alerts.filter(standing => !standing.acknowledged);

/** Those not yet acknowledged come first, and then the newest. */
export function showAlerts(alerts, station) {
  const sorted = [...alerts].sort((a, b) => a.acknowledged - b.acknowledged || b.id - a.id);
  const unseen = alarming(alerts).length;
  fill(byId('alerts'),
    alerts.length > 2 && html('p', 'alarm small', `${alerts.length} distress alerts stand, ${unseen} not acknowledged`),
    sorted.map(standing => banner(standing, station)));
  if (unseen > 0) {
    document.title = '⚠ DISTRESS · whokeyed';
    sound();
  }
}

function banner({ id, acknowledged, age_s: ageS, alert }, station) {
  const seen = sighting(station, alert);
  const facts = say.joined(
    isPlaced(alert) ? `${say.latitude(alert)} ${say.longitude(alert)}` : 'No position given',
    seen && `${say.bearing(seen.bearing_deg)} ${say.miles(seen.range_m)}`,
    alert.name?.trim() && say.identity(alert.target),
    alert.sender && alert.sender !== alert.target && `relayed by ${say.identity(alert.sender)}`,
    `${say.clock(alert.time)} UTC, `);
  const age = html('span', '', `${say.duration(ageS)} ago`);
  age.setAttribute('aria-live', 'off');
  return html('div', acknowledged ? 'distress acknowledged' : 'distress',
    html('div', '', html('b', '', say.joined('⚠ DISTRESS', alert.target ? say.name(alert) : 'Unknown vessel', alert.nature)), html('span', '', facts, age)),
    acknowledged ? html('span', 'small', '✓ Acknowledged') : button('', id, 'Acknowledge'));
}

/** A browser lets a page make no sound until it has been touched. */
function sound() {
  if (!navigator.userActivation?.hasBeenActive) {
    return;
  }
  audio ??= new AudioContext();
  const nowS = audio.currentTime;
  if (nowS - soundedS >= REPEAT_S) {
    soundedS = nowS;
    const tone = new OscillatorNode(audio);
    [...TONES_HZ, ...TONES_HZ].forEach((hertz, i) => tone.frequency.setValueAtTime(hertz, nowS + i * TONE_S));
    tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
    tone.start();
    tone.stop(nowS + 2 * TONES_HZ.length * TONE_S);
  }
}
