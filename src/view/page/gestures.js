// Turns the mouse, a pen and fingers into clicks, drags, pans and zooms.

/** @import {Pixel, Stage} from "./stage.js" */
/** @import {Place} from "./server.js" */

/**
 * @typedef {object} Listener
 * @property {(id: string | null, place: Place) => void} click
 * @property {(place: Place) => void} doubleClick On the background.
 * @property {(id: string, to: Place, isOver: boolean) => void} drag
 * @property {() => void} cancel The drag is given up.
 * @property {() => void} moved The view has.
 * @property {() => void} pressed
 * @property {() => void} released
 */

/**
 * The pixels within which each kind of pointer catches a point, and those by which it may shake in a
 * click.
 * @type {Record<string, {reach: number, slop: number}>}
 */
const POINTERS = {
  mouse: { reach: 9, slop: 4 },
  pen: { reach: 12, slop: 8 },
  touch: { reach: 20, slop: 14 },
};
/** A press this short, in milliseconds, is a click as long as it ends within reach of its start. */
const TAP_TIME = 250;
/** Two fingers count as at least this many pixels apart. */
const LEAST_PINCH = 4;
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

/** @param {PointerEvent} event */
function pointerOf(event) {
  return POINTERS[event.pointerType] ?? POINTERS.mouse;
}

export class Gestures {
  /** Where each pointer that is down was last seen. @type {Map<number, Pixel>} */
  #pointers = new Map();
  /**
   * The press of a single pointer. `grip` leads from its place to that of the point that it caught.
   * @type {{start: Pixel, time: number, id: string | null, grip: Place, hasMoved: boolean} | null}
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
      listener.released();
    });
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener("dblclick", (event) => {
      const pixel = this.#pixel(event);
      if (stage.pointAt(pixel, POINTERS.mouse.reach) === null) {
        listener.doubleClick(stage.place(pixel));
      }
    });
  }

  /** Whether a point is held, so that the camera must stay as it is. */
  get holdsPoint() {
    return this.#press !== null && this.#press.id !== null;
  }

  get isPressed() {
    return this.#pointers.size > 0;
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

    const point = event.shiftKey ? null : this.stage.pointAt(start, pointerOf(event).reach);
    const id = (point !== null && this.stage.scene?.ids[point]) || null;
    const [x, y] = this.stage.place(start);
    const [px, py] = (point !== null && this.stage.scene?.places[point]) || [x, y];
    this.#press = { start, time: event.timeStamp, id, grip: [px - x, py - y], hasMoved: false };
    this.listener.pressed();
  }

  /**
   * @param {Pixel} pixel
   * @param {boolean} isOver
   */
  #drag(pixel, isOver) {
    if (this.#press && this.#press.id !== null) {
      const [x, y] = this.stage.place(pixel);
      const [dx, dy] = this.#press.grip;
      this.listener.drag(this.#press.id, [x + dx, y + dy], isOver);
    }
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const pixel = this.#pixel(event);
    const last = this.#pointers.get(event.pointerId);
    if (!last) {
      const isOverPoint = this.stage.pointAt(pixel, POINTERS.mouse.reach) !== null;
      this.stage.canvas.classList.toggle("over-point", isOverPoint);
      return;
    }
    const press = this.#press;
    if (press && !press.hasMoved && apart(press.start, pixel) <= pointerOf(event).slop) {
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
      const [was, is] = [last, pixel].map((own) => Math.max(apart(own, other), LEAST_PINCH));
      this.stage.shift(middle(last, other), middle(pixel, other), is / was);
    } else {
      this.stage.shift(last, pixel, 1);
    }
    this.listener.moved();
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const pixel = this.#pixel(event);
    this.#pointers.delete(event.pointerId);
    const press = this.#press;
    const isTap =
      press !== null &&
      event.timeStamp - press.time < TAP_TIME &&
      apart(press.start, pixel) <= pointerOf(event).reach;
    if (press?.hasMoved && !isTap) {
      this.#drag(pixel, true);
    } else if (press) {
      this.cancel();
      this.listener.click(press.id, this.stage.place(pixel));
    }
    this.#press = null;
    this.listener.released();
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
