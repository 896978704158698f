// Turns the mouse, a pen and fingers into clicks, drags, pans and zooms.

/** @import {Pixel, Stage} from "./stage.js" */
/** @import {Place} from "./server.js" */

/**
 * @typedef {object} Listener
 * @property {(point: number | null, place: Place) => void} click
 * @property {(place: Place) => void} doubleClick On the background.
 * @property {(point: number, to: Place, isOver: boolean) => void} drag
 * @property {() => void} cancel The drag is given up.
 * @property {() => void} moved The view has.
 */

/** Pixels within which a pointer catches a point. */
const REACH = { mouse: 9, finger: 20 };
/** A press that moves no further than this many pixels is a click. */
const SLOP = 4;
/** The logarithm of the zoom for each pixel that a wheel turns, and the pixels in one of its lines. */
const WHEEL = { zoom: 0.004, line: 30 };

/**
 * @param {Pixel} a
 * @param {Pixel} b
 */
function apart(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/**
 * @param {Pixel} a
 * @param {Pixel} b
 * @returns {Pixel}
 */
function middle(a, b) {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

export class Gestures {
  /** Where each pointer that is down was last seen. @type {Map<number, Pixel>} */
  #pointers = new Map();
  /**
   * The press of a single pointer. `grip` leads from its place to that of the point that it caught.
   * @type {{start: Pixel, point: number | null, grip: Place, hasMoved: boolean} | null}
   */
  #press = null;

  /**
   * @param {Stage} stage
   * @param {Listener} listener
   */
  constructor(stage, listener) {
    this.stage = stage;
    this.listener = listener;
    const canvas = stage.canvas;
    canvas.addEventListener("pointerdown", (event) => this.#down(event));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("pointerup", (event) => this.#up(event));
    canvas.addEventListener("pointercancel", (event) => {
      this.#pointers.delete(event.pointerId);
      this.cancel();
    });
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener("dblclick", (event) => {
      const pixel = this.#pixel(event);
      if (stage.pointAt(pixel, REACH.mouse) === null) {
        listener.doubleClick(stage.place(pixel));
      }
    });
  }

  /** Whether a point is held, so that the camera must stay as it is. */
  get holdsPoint() {
    return this.#press !== null && this.#press.point !== null;
  }

  cancel() {
    if (this.holdsPoint && this.#press?.hasMoved) {
      this.listener.cancel();
    }
    this.#press = null;
  }

  /**
   * @param {MouseEvent} event
   * @returns {Pixel}
   */
  #pixel(event) {
    const box = this.stage.canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.button !== 0) {
      return;
    }
    const start = this.#pixel(event);
    this.stage.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, start);
    if (this.#pointers.size > 1) {
      this.cancel();
      return;
    }

    const reach = event.pointerType === "touch" ? REACH.finger : REACH.mouse;
    const point = event.shiftKey ? null : this.stage.pointAt(start, reach);
    const [x, y] = this.stage.place(start);
    const [px, py] = (point !== null && this.stage.scene?.places[point]) || [x, y];
    this.#press = { start, point, grip: [px - x, py - y], hasMoved: false };
  }

  /**
   * @param {Pixel} pixel
   * @param {boolean} isOver
   */
  #drag(pixel, isOver) {
    if (this.#press && this.#press.point !== null) {
      const [x, y] = this.stage.place(pixel);
      const [dx, dy] = this.#press.grip;
      this.listener.drag(this.#press.point, [x + dx, y + dy], isOver);
    }
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const pixel = this.#pixel(event);
    const last = this.#pointers.get(event.pointerId);
    if (!last) {
      const isOverPoint = this.stage.pointAt(pixel, REACH.mouse) !== null;
      this.stage.canvas.classList.toggle("over-point", isOverPoint);
      return;
    }
    const press = this.#press;
    if (press && !press.hasMoved && apart(press.start, pixel) <= SLOP) {
      return;
    }
    if (press) {
      press.hasMoved = true;
    }

    const [, other] = [...this.#pointers].find(([id]) => id !== event.pointerId) ?? [];
    this.#pointers.set(event.pointerId, pixel);
    if (this.holdsPoint) {
      this.#drag(pixel, false);
      return;
    }
    if (other) {
      const factor = Math.max(apart(pixel, other), SLOP) / Math.max(apart(last, other), SLOP);
      this.stage.shift(middle(last, other), middle(pixel, other), factor);
    } else {
      this.stage.shift(last, pixel, 1);
    }
    this.listener.moved();
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const pixel = this.#pixel(event);
    this.#pointers.delete(event.pointerId);
    if (this.#press?.hasMoved) {
      this.#drag(pixel, true);
    } else if (this.#press) {
      this.listener.click(this.#press.point, this.stage.place(pixel));
    }
    this.#press = null;
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const turn = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL.line;
    const exponent = Math.max(-1, Math.min(1, -event.deltaY * turn * WHEEL.zoom));
    const pixel = this.#pixel(event);
    if (!this.holdsPoint) {
      this.stage.shift(pixel, pixel, Math.exp(exponent));
      this.listener.moved();
    }
  }
}
