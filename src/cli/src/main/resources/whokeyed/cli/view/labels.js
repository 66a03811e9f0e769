// Places labels so that none covers another. Those asked for first get the best places.

import { svg } from './dom.js';
import { times, xy } from './shapes.js';

const LONGEST = 26;
const ruler = document.createElement('canvas').getContext('2d');

/** As in drawings.css. */
const FONTS = {
  caller: [18, 700], 'caller compact': [14, 700], fix: [14, 700], picked: [14, 400], casualty: [14, 700], other: [13, 700],
  figure: [11, 400], 'figure north': [14, 700],
};
const PLAIN_FONT = [12, 400];

/** Right, left, above, below, then the corners. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]];

const BADGE_PX = 9;
const FURTHER_PX = [0, 12, 24, 40, 60, 90];
const SEARCH_STEP_PX = 10;

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const boxAbout = ([x, y], [halfWidth, halfHeight]) =>
  ({ x, y, left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight });
const nearestIn = (box, [x, y]) => [Math.max(box.left, Math.min(box.right, x)), Math.max(box.top, Math.min(box.bottom, y))];
const distance = (box, at) => Math.hypot(...nearestIn(box, at).map((value, axis) => value - at[axis]));
const around = ([x, y], gap, half) =>
  SIDES.map(([across, down]) => boxAbout([x + across * (gap + half[0]), y + down * (gap + half[1])], half));

/** Points on the line from a symbol's edge to its label. A label that stands right beside it needs none. */
function leader(at, gap, box) {
  const [end, length] = [nearestIn(box, at), distance(box, at)];
  const start = gap - 3;
  const steps = Math.ceil((length - start) / SEARCH_STEP_PX);
  const along = px => at.map((value, axis) => value + (end[axis] - value) * px / length);
  return length > gap + 1 ? times(steps + 1, i => along(start + (length - start) * i / steps)) : [];
}

function halfSize(text, kind) {
  const [size, weight] = FONTS[kind] ?? PLAIN_FONT;
  ruler.font = `${weight} ${size}px system-ui, sans-serif`;
  return [ruler.measureText(text).width / 2 + 3, 0.65 * size + 1];
}

export function shortened(text, longest = LONGEST) {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : text;
}

export class Labels {
  /** To be drawn in this order, the last over everything else on the plot. */
  leaders = [];
  elements = [];
  foremost = [];

  #symbols = [];
  #taken = [];
  #frame;

  /** Takes the plot's size. Its origin is at its middle. */
  constructor({ width, height }) {
    this.#frame = boxAbout([0, 0], [width / 2, height / 2]);
  }

  /** For a symbol, which only a label that matters may cover, and only for want of room. */
  keepClear(at, half) {
    this.#symbols.push(boxAbout(at, [half, half]));
  }

  /** For a symbol that no label may cover. */
  forbid(at, half) {
    this.#taken.push(boxAbout(at, [half, half]));
  }

  /** A target's name, if there is room to its right or left, where it cannot be taken for a neighbour's. Says whether there was. */
  beside(at, gap, text) {
    const box = around(at, gap, halfSize(text)).slice(0, 2).find(box => this.#isClear(box));
    if (box) {
      this.elements.push(this.#write(box, text, ''));
    }
    return Boolean(box);
  }

  /** A figure of the scale, which gives way to any label or symbol. */
  figure(at, text, kind) {
    const box = boxAbout(at, halfSize(text, kind));
    if (![this.#taken, this.#symbols].some(all => all.some(other => overlap(box, other)))) {
      this.#taken.push(box);
      this.elements.push(svg('text', { class: `centred ${kind}`, x: box.x, y: box.y }, text));
    }
  }

  /** A few letters on a plate, right on their place if no label is there. */
  badge(at, text) {
    const box = boxAbout(at, [Math.max(BADGE_PX, halfSize(text, 'other')[0] - 1), BADGE_PX]);
    if (this.#isFree(box)) {
      this.elements.push(plate('plate', box, BADGE_PX), this.#write(box, text, 'other badge'));
    } else {
      this.insist(at, BADGE_PX + 6, text, 'other');
    }
  }

  /** For a label that matters. It stands further off, on a leader line, if that keeps it clear of the symbols. A casualty's goes any distance. */
  insist(at, gap, text, kind) {
    const half = halfSize(text, kind);
    const free = FURTHER_PX.flatMap(further => around(at, gap + further, half)).filter(box => this.#isFree(box));
    const box = free.find(box => this.#isClear(box) && !this.#crossesLabel(at, gap, box))
      ?? (kind === 'casualty' ? this.#nearestClear(at, gap, half) : this.#leastCovering(free.slice(0, 2 * SIDES.length)));
    if (box) {
      this.#lead(at, gap, box, kind);
      this.elements.push(this.#write(box, text, kind));
    }
  }

  /** For the caller: the first of the texts that is short enough, in the nearest place on all the plot that is clear. */
  feature(at, gap, texts, kind) {
    const text = texts.find(text => halfSize(text, kind)[0] < 0.8 * this.#frame.right) ?? texts.at(-1);
    const half = halfSize(text, kind);
    const box = around(at, gap, half).find(box => this.#isClear(box)) ?? this.#nearestClear(at, gap, half);
    if (box) {
      this.#lead(at, gap, box, kind);
      this.foremost.push(plate('backing', box, 4), this.#write(box, text, kind));
    }
  }

  /** The search reaches the frame's edges, which the disc leaves free however crowded it is. */
  #nearestClear(at, gap, half) {
    const [xs, ys] = [this.#frame.right - half[0] - 1, this.#frame.bottom - half[1] - 1].map(most => {
      const steps = Math.max(1, Math.ceil(2 * most / SEARCH_STEP_PX));
      return times(steps + 1, i => most * (2 * i / steps - 1));
    });
    const boxes = xs.flatMap(x => ys.map(y => boxAbout([x, y], half)))
      .map(box => ({ ...box, away: distance(box, at) }))
      .filter(box => box.away >= gap && this.#isFree(box))
      .sort((a, b) => a.away - b.away);
    return boxes.find(box => this.#isClear(box)) ?? boxes[0];
  }

  #lead(at, gap, box, kind) {
    const points = leader(at, gap, box);
    if (points.length > 0) {
      points.forEach(point => this.keepClear(point, 1));
      this.leaders.push(svg('path', { class: `leader to-${kind.split(' ')[0]}`, d: `M${xy(points[0])}L${xy(points.at(-1))}` }));
    }
  }

  #crossesLabel(at, gap, box) {
    return leader(at, gap, box).some(point => this.#taken.some(taken => distance(taken, point) === 0 && distance(taken, at) > 0));
  }

  #write(box, text, kind) {
    this.#taken.push(box);
    return svg('text', { class: `label centred ${kind}`, x: box.x, y: box.y }, text);
  }

  #leastCovering(boxes) {
    const covered = boxes.map(box => this.#symbols.filter(symbol => overlap(box, symbol)).length);
    return boxes[covered.indexOf(Math.min(...covered))];
  }

  #isClear(box) {
    return this.#isFree(box) && !this.#symbols.some(symbol => overlap(box, symbol));
  }

  #isFree(box) {
    const frame = this.#frame;
    return box.left > frame.left && box.right < frame.right && box.top > frame.top && box.bottom < frame.bottom
      && !this.#taken.some(taken => overlap(box, taken));
  }
}

function plate(className, { left, right, top, bottom }, rx) {
  return svg('rect', { class: className, x: left, y: top, width: right - left, height: bottom - top, rx });
}
