// Whether what is shown can be trusted, said in the header, as faults and in notes.

import { byId, fill, html } from './dom.js';
import { sensorFaults } from './sensors.js';
import * as say from './words.js';

/** Six snapshots missed. */
const STALE_S = 3;

const NAMES = {
  connecting: 'Connecting', lost: '✕ No connection', away: '✕ No processor', ended: '■ Ended', stale: '✕ Stale',
  waiting: 'Waiting', playing: '▶ Playback', live: '● Live',
};

/** A pipe with no snapshots is silent between calls, so its silence says nothing. A connection always has them. */
const silenceS = status => status.picture_age_s ?? (status.processor ? status.event_age_s : 0);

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
  if (status.processor === 'away') {
    return 'away';
  }
  if (silenceS(status) > STALE_S) {
    return 'stale';
  }
  return status.events === 0 ? 'waiting' : status.saved ? 'playing' : 'live';
}

export const isDoubtful = mode => mode === 'lost' || mode === 'away' || mode === 'stale';
export const isFlowing = mode => mode === 'live' || mode === 'playing';

/** A processor that stalls and then goes away is one fault, so those share a key. */
export function faultsOf({ status, picture }, mode, unansweredS) {
  const old = 'No caller is being identified, and what is shown is old.';
  switch (mode) {
    case 'connecting':
      return [];
    case 'lost':
      return [{ key: 'server', words: `No answer from whokeyed view for ${say.duration(unansweredS)}. What is shown is old. Trying again.` }];
    case 'away':
      return [{ key: 'processor', words: `The processor is not running, or cannot be reached. ${old}` }];
    case 'stale':
      return [{ key: 'processor', words: `The data is stale: the processor has sent no snapshot for ${say.duration(silenceS(status))}. What is shown is old.` }];
    default:
      return [
        mode === 'ended' && !status.saved && { key: 'processor', words: ending(status) },
        status.unusable > 0 && !status.events && { key: 'unusable', words: leftOut(status) },
        ...sensorFaults(status.faults, picture),
      ].filter(Boolean);
  }
}

const ending = status => `The stream has ended. ${status.events ? 'This is its last state.' : 'It held no events.'}`;
const leftOut = status => `${say.count(status.unusable, 'line')} left out. The latest: ${status.complaint}.`;

export function showStatus(state, mode, faults) {
  const { picture, open, calls } = state;
  const degraded = isFlowing(mode) && faults.length > 0;
  document.body.dataset.mode = mode;
  document.body.classList.toggle('doubtful', isDoubtful(mode));
  document.body.classList.toggle('degraded', degraded);
  fill(byId('mode'), degraded ? `${NAMES[mode]}, degraded` : NAMES[mode]);
  const time = picture?.time ?? (open.at(-1) ?? calls.find(entry => !entry.logged)?.call)?.end;
  fill(byId('clock'), time !== undefined && [html('span', 'faint', `${say.date(time)} `), `${say.clock(time)} UTC`]);
  fill(byId('notes'), state.status && notes(state, mode).map(words => words && html('p', 'small', words)));
}

function notes({ status, picture, open, calls }, mode) {
  const piped = !status.processor;
  const quiet = status.event_age_s > STALE_S;
  const last = mode === 'live' && quiet ? ` The last event came ${say.duration(status.event_age_s)} ago.` : '';
  return [
    mode === 'ended' && status.saved && ending(status),
    mode === 'waiting' && piped && !status.unusable && 'No event has arrived yet. Feed this page with: whokeyed run --snapshots … | whokeyed view -',
    status.unusable > 0 && status.events > 0 && leftOut(status),
    piped && status.events > 0 && !picture && (open.length > 0 || calls.length > 0 || status.ended || quiet)
      && `Calls and bearings only. Give run or replay --snapshots to add targets, levels and sensor health.${last}`,
  ];
}
