// The dimmer and the night colours, which this browser remembers.

import { byId } from './dom.js';
import { store, stored } from './stored.js';

export function wireLighting() {
  const light = byId('light');
  let night = stored('night') === 'true';
  light.value = stored('light') ?? light.max;
  const apply = () => {
    document.documentElement.classList.toggle('night', night);
    byId('night').setAttribute('aria-pressed', night);
    byId('shade').style.opacity = 1 - light.value / light.max;
    store({ night, light: light.value });
  };
  light.oninput = apply;
  byId('night').onclick = () => {
    night = !night;
    apply();
  };
  apply();
}
