// The alarm for whatever keeps the station from doing its job. Each fault has a key that stays while its words change.

import { button, byId, fill, html, onPress } from './dom.js';
import * as say from './words.js';

const MOST_LISTED = 3;

let standing = [];

/** Not kept over a reload, since a fault may end and come again while the page is closed. */
let silenced = new Set();

export function wireFaults(onChange) {
  onPress('faults', () => {
    silenced = new Set(standing);
    onChange();
  });
}

/** Says whether any is alarming. Those that are come first. A fault that is only history never is. */
export function showFaults(faults, history) {
  standing = faults.map(fault => fault.key);
  silenced = new Set(standing.filter(key => silenced.has(key)));
  const alarming = !history && standing.some(key => !silenced.has(key));
  const sorted = [...faults].sort((a, b) => silenced.has(a.key) - silenced.has(b.key));
  const unlisted = faults.length - MOST_LISTED;
  fill(byId('faults'), faults.length > 0 && html('div', alarming ? 'fault alarming' : 'fault',
    html('div', '',
      sorted.slice(0, MOST_LISTED).map(({ words }) => html('p', 'alarm', `⚠ ${words}`)),
      unlisted > 0 && html('p', 'alarm', `And ${say.count(unlisted, 'more fault')}.`)),
    alarming ? button('', 0, 'Silence') : !history && html('span', 'small', 'Silenced')));
  return alarming;
}
