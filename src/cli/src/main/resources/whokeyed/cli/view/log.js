// The page that searches the log of calls. The search is in the page's address, so it can be kept as a bookmark.

import { byId, fill, html } from './dom.js';
import { wireLighting } from './lighting.js';
import * as say from './words.js';

const form = byId('query');
let latest = null;

function row(call) {
  const heard = call.bearing_deg !== undefined;
  const cell = (className, ...children) => html('td', className, children);
  return html('tr', '',
    cell('faint', `${say.date(call.start)} ${say.clock(call.start)}`),
    cell('faint', `${(call.end - call.start).toFixed(1)} s`),
    cell('channel', say.channel(call)),
    cell('who',
      html('b', call.target === undefined ? 'unnamed' : '', say.answer(call)),
      call.target !== undefined && html('span', 'faint small', call.target),
      call.degraded.length > 0 && html('span', 'alarm small', `Judged without ${call.degraded.join(', ')}`)),
    cell('', heard && say.percent(call.probability)),
    cell('', heard && say.bearing(call.bearing_deg)),
    cell('', call.range_m !== undefined && say.miles(call.range_m)),
    cell('faint', call.lat !== undefined && call.lon !== undefined && `${say.latitude(call)} ${say.longitude(call)}`));
}

function summary({ log, limit, more, damaged, calls }) {
  const found = more ? `Only the newest ${limit} calls are shown. Narrow the search, or download them all.`
    : calls.length > 0 ? `${say.count(calls.length, 'call')}, newest first.` : 'No call matches.';
  return [
    html('p', '', found),
    !log && html('p', 'alarm', 'There is no log file, so only the recent calls held in memory were searched.'),
    damaged > 0 && html('p', 'alarm', `${say.count(damaged, 'damaged row')} of the log could not be read.`),
  ];
}

function show(words, calls = [], query = '') {
  fill(byId('summary'), words);
  byId('rows').replaceChildren(...calls.map(row));
  byId('results').hidden = byId('csv').hidden = calls.length === 0;
  byId('csv').href = `log.csv${query}`;
}

/** Gives what was found, or else why not. */
async function ask(query) {
  try {
    // A relative address would take on any password in a bookmark's, and fetch refuses those.
    const response = await fetch(new URL(`log.json${query}`, location.origin + location.pathname));
    return response.ok ? { found: await response.json() } : { refusal: await response.text() };
  } catch {
    return { refusal: 'No answer from whokeyed view. Search again when it is back.' };
  }
}

async function search(query) {
  show(html('p', 'faint', 'Searching…'));
  const asked = latest = ask(query);
  const { found, refusal } = await asked;
  if (asked === latest) {
    show(found ? summary(found) : html('p', 'alarm', refusal), found?.calls, query);
  }
}

function searchAsAddressed() {
  const given = new URLSearchParams(location.search);
  for (const input of form.querySelectorAll('input')) {
    input.value = given.get(input.name) ?? '';
  }
  search(location.search);
}

form.onsubmit = event => {
  event.preventDefault();
  const query = `?${new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim()))}`;
  history.pushState(null, '', query);
  search(query);
};
addEventListener('popstate', searchAsAddressed);
wireLighting();
searchAsAddressed();
