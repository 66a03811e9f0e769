// The plot's shapes, in pixels from its middle.

import { svg } from './dom.js';
import { RADIANS } from './geometry.js';

export const polar = (length, degrees) => [length * Math.sin(degrees * RADIANS), -length * Math.cos(degrees * RADIANS)];
export const xy = point => point.map(value => value.toFixed(1)).join(' ');
export const path = (className, d) => svg('path', { class: className, d });
export const circle = (className, [cx, cy], r) => svg('circle', { class: className, cx, cy, r });
export const clipped = (...children) => svg('g', { 'clip-path': 'url(#disc)' }, children);
export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
