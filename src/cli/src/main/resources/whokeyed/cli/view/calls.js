// The list of recent calls.

import { byId, fill, html } from './dom.js';
import * as say from './words.js';

export function wireCalls(onPress) {
  byId('calls').onclick = event => {
    const button = event.target.closest('button');
    if (button) {
      onPress(Number(button.value));
    }
  };
}

export function listCalls(calls, recalledId) {
  const list = byId('calls');
  const focused = list.contains(document.activeElement) && document.activeElement.value;
  fill(list, calls.length ? calls.map(entry => item(entry, recalledId)) : html('li', 'faint small', 'None yet.'));
  if (focused) {
    list.querySelector(`[value="${focused}"]`)?.focus({ preventScroll: true });
  }
}

function item({ id, call }, recalledId) {
  const heard = call.bearing_deg !== undefined;
  const button = html('button', 'row',
    html('span', 'faint', say.clock(call.start)),
    html('span', call.target === undefined ? 'wide unnamed' : 'wide', call.target === undefined && heard ? 'Not tracked' : say.answer(call)),
    html('span', 'faint', heard && say.bearing(call.bearing_deg)),
    html('span', '', heard && say.percent(call.probability)));
  button.value = id;
  button.setAttribute('aria-pressed', id === recalledId);
  return html('li', '', button);
}
