// The lists of calls: those on the air, and the recent ones.

import { button, byId, fill, html } from './dom.js';
import { hertz, inDistress, sameChannel } from './scene.js';
import * as say from './words.js';

let severalChannels = false;

/** The list comes with the second channel and then stays, so that the recent calls do not jump under a finger. */
export function listOpen({ open, calls }, heard, leading) {
  const all = [...open, ...calls.map(entry => entry.call)];
  severalChannels ||= all.some(call => !sameChannel(call, all[0]));
  byId('traffic').hidden = byId('open').hidden = !severalChannels;
  const order = call => call.marine_channel ?? hertz(call);
  const tiles = [...heard].sort((a, b) => order(a) - order(b)).map(call => tile(call, call === leading));
  fill(byId('busy'), heard.length > 0 && `${say.count(heard.length, 'call')} · tap to show`);
  fill(byId('open'), tiles.length ? tiles : html('p', 'faint small', 'Nobody now.'));
}

function tile(call, leads) {
  const chance = call.bearing_deg !== undefined && say.percent(call.probability);
  const element = button(`${inDistress(call) ? 'alarm' : ''} ${call.marine_channel === undefined ? 'broad' : ''}`, hertz(call),
    html('span', 'row', html('b', 'wide', say.channel(call) || 'No frequency'), html('span', '', chance)),
    html('span', 'row', who(call)));
  element.setAttribute('aria-pressed', leads);
  return element;
}

export function listCalls(calls, recalledId, today) {
  const list = byId('calls');
  const focused = list.contains(document.activeElement) && document.activeElement.value;
  fill(list, calls.length ? calls.map(entry => item(entry, recalledId, today)) : html('li', 'faint small', 'None yet.'));
  if (focused) {
    list.querySelector(`[value="${focused}"]`)?.focus({ preventScroll: true });
  }
}

function item({ id, call }, recalledId, today) {
  const heard = call.bearing_deg !== undefined;
  const element = button('row', id,
    html('span', 'when faint', say.date(call.start) !== today && html('small', '', `${say.date(call.start)} `), say.clock(call.start)),
    say.channel(call) && html('b', 'channel', say.channel(call).replace(' MHz', '')),
    who(call),
    html('span', 'faint', heard && say.bearing(call.bearing_deg)),
    html('span', '', heard && say.percent(call.probability)));
  element.setAttribute('aria-pressed', id === recalledId);
  return html('li', '', element);
}

function who(call) {
  return html('span', call.target === undefined ? 'wide unnamed' : inDistress(call) ? 'wide alarm' : 'wide',
    call.overlap && html('b', 'alarm', '×2 '), inDistress(call) && '⊗ ', say.briefAnswer(call));
}
