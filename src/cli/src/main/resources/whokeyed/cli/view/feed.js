// Keeps a copy of the server's state by asking for what is new. A page that is slow simply asks less often.

const PERIOD_MS = 150;
const RETRY_MS = 1000;
const PATIENCE_MS = 10000;
const MOST_LEVEL_PIECES = 64;

const blank = () => ({ status: null, picture: null, open: [], calls: [], levels: [], finders: [], fixes: [] });

export const state = blank();

let answeredMs = performance.now();
let fixKnown = null;
let fixAsked = false;

/** On the monotonic clock, so that no setting of the tablet's time can hide a silence or invent one. */
export const secondsSinceAnswer = () => (performance.now() - answeredMs) / 1000;

/** Gives null if the server cannot be reached, or no longer has what was asked for. */
async function ask(path, options = {}) {
  try {
    // A relative address would take on any password in a bookmark's, and fetch refuses those.
    const address = new URL(path, location.origin + location.pathname);
    const response = await fetch(address, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

export const sceneOf = callId => ask(`calls/${callId}`);
const post = path => ask(path, { method: 'POST', headers: { 'X-Whokeyed': '1' } });
export const newSearch = hertz => post(`new-search/${hertz}`);
export const acknowledge = alertId => post(`acknowledge/${state.status.run}/${alertId}`);

export async function follow(onChange) {
  const known = state.status;
  const news = await ask(known ? `state/${known.run}/${known.version}` : 'state');
  setTimeout(() => follow(onChange), news ? PERIOD_MS : RETRY_MS);
  if (news) {
    const before = news.status.run === known?.run ? state : blank();
    const levels = news.levels.length ? [...before.levels, ...news.levels].slice(-MOST_LEVEL_PIECES) : before.levels;
    Object.assign(state, before, news, { levels });
    answeredMs = performance.now();
    refreshFix();
  }
  onChange();
}

/** Asked for apart from the state, since a board may take a while to work it out. */
async function refreshFix() {
  const wanted = `${state.status.run}/${state.status.search}`;
  if (wanted !== fixKnown && !fixAsked) {
    fixAsked = true;
    const answer = await ask('fixes');
    fixAsked = false;
    if (answer) {
      state.fixes = answer.fixes;
      fixKnown = wanted;
    }
  }
}
