// Distress alerts. Each is an alarm until the watch acknowledges it, and stays listed while it stands.

import { button, byId, fill, html } from './dom.js';
import { isPlaced, sighting } from './geometry.js';
import * as say from './words.js';

export const alarming = alerts => alerts.filter(standing => !standing.acknowledged);

/** Those not yet acknowledged come first, and then the newest. */
export function showAlerts(alerts, station) {
  const sorted = [...alerts].sort((a, b) => a.acknowledged - b.acknowledged || b.id - a.id);
  const unseen = alarming(alerts).length;
  fill(byId('alerts'),
    alerts.length > 2 && html('p', 'alarm small', `${alerts.length} distress alerts stand, ${unseen} not acknowledged`),
    sorted.map(standing => banner(standing, station)));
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
