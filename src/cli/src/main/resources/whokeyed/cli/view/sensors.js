// Each sensor's health.

import { byId, fill, html } from './dom.js';
import * as say from './words.js';

/**
 * The processor says which sources are at fault. In a stream that has no list of them, the silence of what comes all the
 * time is taken for one: levels, heading and position. Other silences are only shown.
 */
const KINDS = new Map([
  ['bearings', { name: 'bearings', freshS: 3 }],
  ['levels', { name: 'levels', freshS: 3, steady: true }],
  ['radar', { name: 'radar', freshS: 15 }],
  ['ais', { name: 'AIS', freshS: 60 }],
  ['adsb', { name: 'ADS-B', freshS: 15 }],
  ['heading', { name: 'heading', freshS: 10, steady: true }],
  ['position', { name: 'position', freshS: 15, steady: true }],
]);

/** A line that is joined in mid-sentence starts with a bad frame or two. */
const FEW_BAD_FRAMES = 5;

const LONGEST_NAME = 18;

const kindName = key => KINDS.get(key)?.name ?? key;
export const kindNames = keys => keys.map(kindName).join(', ');

function reports(sensor, { faults }) {
  return Object.entries(sensor.age_s).map(([key, ageS]) => {
    const { name, freshS, steady } = KINDS.get(key) ?? { name: key, freshS: 60 };
    const failed = faults ? faults.some(fault => fault.source === sensor.port && fault.kind === key) : steady && ageS > freshS;
    return { name, ageS, fresh: ageS <= freshS, failed };
  });
}

const garbled = sensor => sensor.bad_frames > Math.max(FEW_BAD_FRAMES, sensor.frames);

/** A key and a sentence for each source or port at fault. */
export function sensorFaults(faults, picture) {
  const told = faults.map(({ source, device, kind, reason }) => ({
    key: JSON.stringify([source, device, kind]),
    words: `Fault in ${kindName(kind)} on ${source}${device ? ` (${device})` : ''}${reason ? `: ${reason}` : ''}.`,
  }));
  return [...told, ...portFaults(picture)];
}

function portFaults(picture) {
  return (picture?.sensors ?? []).flatMap(sensor => {
    if (garbled(sensor)) {
      return { key: `garbled ${sensor.port}`, words: `Most of what ${sensor.port} sends is not understood: check its baud rate and wiring.` };
    }
    const failed = picture.faults ? [] : reports(sensor, picture).filter(report => report.failed);
    return failed.map(({ name, ageS }) =>
      ({ key: `silent ${name} ${sensor.port}`, words: `No ${name} from ${sensor.port} for ${say.duration(ageS)}.` }));
  });
}

export function showSensors(picture, doubtful, ended) {
  byId('health').hidden = !picture;
  fill(byId('when'), picture && ended && 'when the stream ended');
  if (!picture || doubtful) {
    fill(byId('sensors'), html('p', 'faint small', 'Unknown while no data arrives.'));
    return;
  }
  fill(byId('sensors'),
    picture.sensors.map(sensor => port(sensor, picture)),
    picture.samples_lost > 0 && html('p', 'small', `${say.count(picture.samples_lost, 'level sample')} lost`),
    picture.targets_dropped > 0 && html('p', 'small', `${say.count(picture.targets_dropped, 'target')} dropped at max_targets`));
}

/** Ports differ at the ends of their names. */
function shortName(path) {
  const name = path.replace(/^(\/dev\/(?=pts)|\/.*\/)/, '');
  return name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name;
}

function port(sensor, picture) {
  const all = reports(sensor, picture);
  const name = html('span', 'wide faint', shortName(sensor.port));
  name.title = `${sensor.port}: ${say.count(sensor.frames, 'frame')}`;
  return html('div', 'sensor',
    name,
    html('div', 'reports',
      all.length ? all.map(chip) : html('span', 'faint', '– nothing heard yet'),
      sensor.bad_frames > 0 && html('span', garbled(sensor) ? 'alarm' : 'faint', say.count(sensor.bad_frames, 'bad frame'))));
}

function chip({ name, ageS, fresh, failed }) {
  if (failed) {
    return html('span', 'alarm', fresh ? `✕ ${name}` : `✕ ${name} silent ${say.duration(ageS)}`);
  }
  return fresh
    ? html('span', '', html('span', 'mark good', '✓ '), name)
    : html('span', '', `– ${name} ${say.duration(ageS)} ago`);
}
