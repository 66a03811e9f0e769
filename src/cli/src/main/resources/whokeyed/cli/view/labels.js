// Places labels so that none covers another label or a symbol. Those asked for first get the best places.

import { svg } from './dom.js';

const LONGEST = 26;
const ruler = document.createElement('canvas').getContext('2d');

/** As in drawings.css. */
const FONTS = { caller: [18, 700], fix: [14, 700], picked: [14, 400], casualty: [14, 700], other: [13, 700] };
const PLAIN_FONT = [12, 400];

/** Right, left, above, below, then the corners. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]];

const BADGE_PX = 9;
const FURTHER_PX = [0, 12, 24, 40, 60, 90];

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

  /** Takes the page's boxes of the plot, whose origin is at its middle, and of what is laid over it. */
  constructor({ x, y, width, height }, overlays) {
    const [dx, dy] = [x + width / 2, y + height / 2];
    this.#labels = overlays.map(box => ({ left: box.left - dx, right: box.right - dx, top: box.top - dy, bottom: box.bottom - dy }));
    this.#frame = { left: -width / 2, right: width / 2, top: -height / 2, bottom: height / 2 };
  }

  keepClear([x, y], halfWidth, halfHeight = halfWidth) {
    this.#symbols.push({ left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight });
  }

  /**
   * Says whether there was room. A label of no kind stands only to the right or left, where it cannot be taken for a
   * neighbour's, and covers no symbol. The others cover the fewest that they can.
   */
  add([x, y], gap, text, kind = '') {
    const [size, weight] = FONTS[kind] ?? PLAIN_FONT;
    ruler.font = `${weight} ${size}px system-ui, sans-serif`;
    const halfWidth = ruler.measureText(text).width / 2 + 2;
    const halfHeight = 0.65 * size + 1;
    const boxes = (kind ? SIDES : SIDES.slice(0, 2))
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
    return Boolean(box);
  }

  /** A few letters on a plate, right on their place if no label is there. */
  badge([x, y], text) {
    ruler.font = `700 ${PLAIN_FONT[0]}px system-ui, sans-serif`;
    const half = Math.max(BADGE_PX, ruler.measureText(text).width / 2 + 3);
    const box = { left: x - half, right: x + half, top: y - BADGE_PX, bottom: y + BADGE_PX };
    if (this.#labels.some(label => overlap(box, label))) {
      this.insist([x, y], BADGE_PX + 6, text, 'other');
      return;
    }
    this.#labels.push(box);
    this.elements.push(
      svg('rect', { class: 'plate', x: box.left, y: box.top, width: 2 * half, height: 2 * BADGE_PX, rx: BADGE_PX }),
      svg('text', { class: 'label centred other badge', x, y }, text));
  }

  /** For a label that must be there. Where there is no room it stands further off, on a leader line. Says whether it is. */
  insist(at, gap, text, kind) {
    const further = FURTHER_PX.find(further => this.add(at, gap + further, text, kind));
    if (further > 0) {
      const { left, right, top, bottom } = this.#labels.at(-1);
      const end = [Math.max(left, Math.min(right, at[0])), Math.max(top, Math.min(bottom, at[1]))];
      this.elements.push(svg('path', { class: 'leader', d: `M${at.join(' ')}L${end.join(' ')}` }));
    }
    return further !== undefined;
  }

  #isInFrame(box) {
    const frame = this.#frame;
    return box.left > frame.left && box.right < frame.right && box.top > frame.top && box.bottom < frame.bottom;
  }
}
