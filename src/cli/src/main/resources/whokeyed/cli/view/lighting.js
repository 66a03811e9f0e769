// The dimmer and the night colours, which this browser remembers.

import { byId } from './dom.js';

/** A browser that is set to keep nothing throws at any touch of its storage. */
function stored(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

export function wireLighting() {
  const light = byId('light');
  let night = stored(storage => storage.getItem('night')) === 'true';
  light.value = stored(storage => storage.getItem('light')) ?? light.max;
  const apply = () => {
    document.documentElement.classList.toggle('night', night);
    byId('night').setAttribute('aria-pressed', night);
    byId('shade').style.opacity = 1 - light.value / light.max;
    stored(storage => Object.assign(storage, { night, light: light.value }));
  };
  light.oninput = apply;
  byId('night').onclick = () => {
    night = !night;
    apply();
  };
  apply();
}
