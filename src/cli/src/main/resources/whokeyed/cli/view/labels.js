// Places labels so that none covers another label or a symbol. Those asked for first get the best places.

import { svg } from './dom.js';

const LONGEST = 26;
const ruler = document.createElement('canvas').getContext('2d');

/** As in drawings.css. */
const FONTS = { caller: [18, 700], fix: [14, 700], picked: [14, 400] };
const PLAIN_FONT = [12, 400];

/** Right, left, above, below, then the corners. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]];

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function shortened(text) {
  const letters = [...text];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join('')}…` : text;
}

export class Labels {
  elements = [];
  #symbols = [];
  #labels = [];
  #frame;

  /** The plot's origin is at the middle of this width and height. */
  constructor(width, height) {
    this.#frame = { left: -width / 2, right: width / 2, top: -height / 2, bottom: height / 2 };
  }

  keepClear([x, y], halfWidth, halfHeight = halfWidth) {
    this.#symbols.push({ left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight });
  }

  /** A label of no kind is left out if there is no room. The others then cover the fewest symbols that they can. */
  add([x, y], gap, text, kind = '', sides = SIDES) {
    const [size, weight] = FONTS[kind] ?? PLAIN_FONT;
    ruler.font = `${weight} ${size}px system-ui, sans-serif`;
    const halfWidth = ruler.measureText(text).width / 2 + 2;
    const halfHeight = 0.65 * size + 1;
    const boxes = sides
      .map(([across, down]) => [x + across * (gap + halfWidth), y + down * (gap + halfHeight)])
      .map(([x, y]) => ({ x, y, left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight }))
      .filter(box => this.#isInFrame(box) && !this.#labels.some(label => overlap(box, label)));
    const covered = box => this.#symbols.filter(symbol => overlap(box, symbol)).length;
    const box = kind
      ? boxes.sort((a, b) => covered(a) - covered(b))[0]
      : boxes.find(box => !this.#symbols.some(symbol => overlap(box, symbol)));
    if (box) {
      this.#labels.push(box);
      this.elements.push(svg('text', { class: `label centred ${kind}`, x: box.x, y: box.y }, text));
    }
  }

  #isInFrame(box) {
    const frame = this.#frame;
    return box.left > frame.left && box.right < frame.right && box.top > frame.top && box.bottom < frame.bottom;
  }
}
