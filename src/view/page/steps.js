// The steps that undo and redo go through, and the scene that shows the present one.

import { button, describe, say, tell } from "./panel.js";
import { look } from "./server.js";

/** @import {Aim, Change, Scene} from "./server.js" */
/** @import {Stage} from "./stage.js" */

/**
 * @typedef {object} Step
 * @property {number} number The server's.
 * @property {boolean} isFresh Whether it put new points in a new frame.
 */

/**
 * What differs from the present scene.
 * @typedef {object} Wish
 * @property {number} [to] The position of a step.
 * @property {Aim} [aim]
 * @property {string[]} [selected]
 * @property {boolean} [isTyped] Whether a user typed those, so that they may be names.
 * @property {Change} [change]
 * @property {boolean} [keep] Whether the change becomes a step.
 */

export class Steps {
  /** @type {Step[]} */
  #all = [{ number: 0, isFresh: true }];
  #position = 0;
  /** The last scene that was not in the middle of a drag. @type {Scene | null} */
  #settled = null;
  /** The point file of the present step, which outlives the server. @type {string | null} */
  file = null;
  /** Counts the changes of camera. A place or an id is good only under the count that it had. */
  frame = 0;
  /** What is said while a scene has no note of its own. @type {string | null} */
  activity = null;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  get present() {
    return this.#all[this.#position];
  }

  get selectedIds() {
    const scene = this.stage.scene;
    return scene ? scene.selection.points.map((point) => scene.ids[point]) : [];
  }

  /** @param {Wish} wish */
  async show({ to = this.#position, aim, selected = this.selectedIds, isTyped, change, keep }) {
    const camera = this.stage.scene?.camera;
    /** @type {Aim} */
    const chosen = aim ?? (camera ? { at: "same", camera } : { at: "all" });
    const scene = await look({
      step: this.#all[to].number,
      aim: chosen,
      selected,
      is_typed: isTyped,
      with_file: keep || to !== this.#position || this.file === null,
      change,
      keep,
    });
    if (to !== this.#position || change) {
      say("verdict", null);
    }
    this.#position = to;
    if (change && scene.step !== null) {
      this.#append({ number: scene.step, isFresh: false });
    }
    this.#display(scene, chosen);
  }

  /**
   * Makes what a search found the next step. Steps that were taken while it ran stay before it.
   * @param {Scene} scene
   * @param {Step} start
   */
  adopt(scene, start) {
    let note = scene.note;
    if (this.present !== start) {
      this.#position = this.#all.length - 1;
      note = `${note ?? ""} It started before your last changes, which Undo brings back.`;
    }
    this.#append({ number: scene.step ?? start.number, isFresh: true });
    say("verdict", null);
    this.#display({ ...scene, note }, { at: "all" });
  }

  /** @param {1 | -1} direction */
  async travel(direction) {
    const to = this.#position + direction;
    if (!this.#all[to]) {
      return;
    }
    if (this.#all[Math.max(to, this.#position)].isFresh) {
      await this.show({ to, aim: { at: "all" }, selected: [] });
    } else {
      // The selected point may not exist in that step.
      await this.show({ to }).catch(() => this.show({ to, selected: [] }));
    }
  }

  /** Takes back whatever the drawing and the forms show of a change that was not kept. */
  restore() {
    if (this.#settled) {
      this.#display({ ...this.#settled, note: null }, { at: "same", camera: this.#settled.camera });
    }
  }

  /** @param {Step} step */
  #append(step) {
    this.#position += 1;
    this.#all.splice(this.#position, this.#all.length, step);
  }

  /**
   * @param {Scene} scene
   * @param {Aim} aim
   */
  #display(scene, aim) {
    this.file = scene.file ?? this.file;
    this.#settled = scene.step === null ? this.#settled : scene;
    this.frame += aim.at === "same" ? 0 : 1;
    this.stage.show(scene, aim);
    describe(scene);
    tell(scene.note ?? this.activity);
    button("undo").disabled = this.#position === 0;
    button("redo").disabled = this.#position === this.#all.length - 1;
  }
}
