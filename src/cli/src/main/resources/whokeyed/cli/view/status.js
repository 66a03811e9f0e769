// Whether what is shown can be trusted, said in the header and in plain warnings.

import { byId, fill, html } from './dom.js';
import { sensorFaults } from './sensors.js';
import * as say from './words.js';

/** Six snapshots missed. */
const STALE_S = 3;
const MOST_FAULTS = 2;

const NAMES = {
  connecting: 'Connecting', lost: '✕ No connection', ended: '■ Ended', stale: '✕ Stale', waiting: 'Waiting',
  playing: '▶ Playback', live: '● Live',
};

/** A stream with no snapshots is silent between calls, so its silence says nothing. */
export function modeOf(status, unansweredS) {
  if (unansweredS > STALE_S) {
    return 'lost';
  }
  if (!status) {
    return 'connecting';
  }
  if (status.ended) {
    return 'ended';
  }
  if (status.picture_age_s > STALE_S) {
    return 'stale';
  }
  return status.events === 0 ? 'waiting' : status.saved ? 'playing' : 'live';
}

export const isDoubtful = mode => mode === 'lost' || mode === 'stale';
export const isFlowing = mode => mode === 'live' || mode === 'playing';

export function showStatus({ status, picture, open, calls }, mode, unansweredS) {
  const calling = open.at(-1);
  document.body.dataset.mode = mode;
  document.body.classList.toggle('doubtful', isDoubtful(mode));
  const faults = isFlowing(mode) || mode === 'ended' ? sensorFaults(status.faults, picture) : [];
  const degraded = isFlowing(mode) && faults.length > 0;
  document.body.classList.toggle('degraded', degraded);
  fill(byId('mode'), degraded ? `${NAMES[mode]}, degraded` : NAMES[mode]);
  const time = picture?.time ?? (calling ?? calls[0]?.call)?.end;
  fill(byId('clock'), time !== undefined && [html('span', 'faint', `${say.date(time)} `), `${say.clock(time)} UTC`]);

  const alarms = faults.slice(0, MOST_FAULTS);
  if (faults.length > MOST_FAULTS) {
    alarms.push(`${alarms.pop()} And ${say.count(faults.length - MOST_FAULTS, 'more fault')}.`);
  }
  const notes = [];
  if (mode === 'lost') {
    alarms.push(`No answer from whokeyed view for ${say.duration(unansweredS)}. What is shown is old. Trying again.`);
  } else if (mode === 'stale') {
    alarms.push(`The data is stale: no snapshot for ${say.duration(status.picture_age_s)}. What is shown is old.`);
  } else if (mode === 'ended') {
    (status.saved ? notes : alarms).push(`The stream has ended. ${status.events ? 'This is its last state.' : 'It held no events.'}`);
  } else if (mode === 'waiting' && !status.unusable) {
    notes.push('No event has arrived yet. Feed this page with: whokeyed run --snapshots … | whokeyed view -');
  }
  if (status?.unusable) {
    (status.events ? notes : alarms).push(`${say.count(status.unusable, 'line')} left out. The latest: ${status.complaint}.`);
  }
  if (status?.events && !picture && (calling || calls.length || status.ended || status.event_age_s > STALE_S)) {
    const last = mode === 'live' && status.event_age_s > STALE_S ? ` The last event came ${say.duration(status.event_age_s)} ago.` : '';
    notes.push(`Calls and bearings only. Give run or replay --snapshots to add targets, levels and sensor health.${last}`);
  }
  fill(byId('warnings'), alarms.map(words => html('p', 'alarm', `⚠ ${words}`)), notes.map(words => html('p', 'small', words)));
}
