// Which dots hide one another, and where each label has room. It knows only pixels.

/** @import {Pixel} from "./stage.js" */
/** @typedef {{left: number, right: number, y: number}} Box Of one line of text, by its baseline. */

/** Dots that are closer than this many pixels look like one. */
const OVERLAP = 4;
const LINE_HEIGHT = 14;
/** From a dot to its label, across and up or down. */
const GAP = 9;
/** Dots that look like one are each named, up to this many. */
const MOST_NAMED = 3;

/**
 * Groups the points whose dots look like one. Each group is led by its earliest point.
 * @param {Iterable<number>} points
 * @param {Pixel[]} pixels
 * @param {Iterable<number>} followers These may join a group, and lead none.
 */
export function heaps(points, pixels, followers) {
  /** @type {number[][]} */
  const groups = [];
  /** The groups whose leader is in or beside each square of a grid. @type {Map<string, number[][]>} */
  const near = new Map();
  const square = (/** @type {number} */ point) => pixels[point].map((x) => Math.floor(x / OVERLAP));
  const groupOf = (/** @type {number} */ point) =>
    near.get(String(square(point)))?.find(([leader]) => {
      const [[x, y], [lx, ly]] = [pixels[point], pixels[leader]];
      return Math.hypot(x - lx, y - ly) < OVERLAP;
    });

  const leading = new Set(points);
  for (const point of leading) {
    const joined = groupOf(point);
    if (joined) {
      joined.push(point);
      continue;
    }
    const group = [point];
    groups.push(group);
    const [column, row] = square(point);
    for (const key of [-1, 0, 1].flatMap((i) =>
      [-1, 0, 1].map((j) => `${column + i},${row + j}`),
    )) {
      near.set(key, [...(near.get(key) ?? []), group]);
    }
  }
  for (const point of followers) {
    if (!leading.has(point)) {
      groupOf(point)?.push(point);
    }
  }
  return groups;
}

/** @param {string[]} labels Of the points in one heap. */
export function heapLabel(labels) {
  return labels.length > MOST_NAMED ? `${labels[0]} +${labels.length - 1}` : labels.join(", ");
}

/**
 * The first corner beside a dot where a label is on the canvas and covers none of the others.
 * @param {Pixel} dot
 * @param {number} length The label's.
 * @param {Box[]} taken
 * @param {number} width The canvas's.
 * @returns {Box | undefined}
 */
export function roomBeside([x, y], length, taken, width) {
  const corners = [y - GAP, y + GAP + LINE_HEIGHT / 2].flatMap((baseline) =>
    [x + GAP, x - GAP - length].map((left) => ({ left, right: left + length, y: baseline })),
  );
  const covers = (/** @type {Box} */ box, /** @type {Box} */ other) =>
    Math.abs(box.y - other.y) < LINE_HEIGHT && box.left < other.right && other.left < box.right;
  const free = corners.filter((box) => !taken.some((other) => covers(box, other)));
  return free.find((box) => box.left >= 0 && box.right <= width) ?? free[0];
}
