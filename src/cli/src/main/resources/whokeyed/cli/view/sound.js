// The alarms' sound and its switch, which this browser remembers.

import { byId, fill } from './dom.js';
import { store, stored } from './stored.js';

/** Each is a tone for every quarter of a second, where 0 is a rest. The first is a DSC radio's alarm. */
export const DISTRESS_TONES_HZ = [2200, 1300, 2200, 1300];
export const FAULT_TONES_HZ = [880, 0, 880, 0, 880];
const TRIAL_TONES_HZ = [880];
const TONE_S = 0.25;
const REPEAT_S = 2;

/** Sound that is allowed still takes a moment to start. */
const START_MS = 1000;

const audio = new AudioContext();
const madeMs = performance.now();
let wanted = stored('sound') !== 'false';
let touched = false;
let soundedS = -Infinity;

/** Most browsers let a page make no sound until it has been touched. */
const isBlocked = () => wanted && audio.state !== 'running' && performance.now() - madeMs > START_MS;

export function wireSound(onChange) {
  byId('sound').onclick = () => {
    // The tap that the switch asks for must not turn it off.
    wanted = !wanted || (isBlocked() && !touched);
    store({ sound: wanted });
    if (wanted) {
      play(TRIAL_TONES_HZ);
    }
    onChange();
  };
  addEventListener('click', () => {
    touched = true;
    audio.resume();
  });
  audio.onstatechange = onChange;
}

/** Shows the switch, and repeats the tones for as long as it is given any. */
export function sound(tonesHz) {
  const control = byId('sound');
  control.setAttribute('aria-pressed', wanted);
  control.classList.toggle('alarm', isBlocked());
  control.title = isBlocked() ? 'The browser blocks sound until the page is touched' : 'For distress alerts and faults';
  fill(control, isBlocked() ? 'Sound blocked: tap' : wanted ? 'Sound on' : 'Sound off');
  if (tonesHz && wanted && audio.state === 'running' && audio.currentTime - soundedS >= REPEAT_S) {
    soundedS = audio.currentTime;
    play(tonesHz);
  }
}

function play(tonesHz) {
  const nowS = audio.currentTime;
  const tone = new OscillatorNode(audio);
  tonesHz.forEach((hertz, i) => tone.frequency.setValueAtTime(hertz, nowS + i * TONE_S));
  tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
  tone.start();
  tone.stop(nowS + tonesHz.length * TONE_S);
}
