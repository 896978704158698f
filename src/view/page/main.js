// Keeps the steps for undo, and turns each action into a question for the server.

import { Gestures } from "./gestures.js";
import { button, describe, download, element, field, menu, part, say, tell } from "./panel.js";
import { look, make } from "./server.js";
import { Stage } from "./stage.js";

/** @import {Aim, Change, Place, Scene} from "./server.js" */

/** @type {Record<string, string>} */
const ENDINGS = { points: "txt", recipe: "recipe", svg: "svg", tikz: "tex", ipe: "ipe" };
/** @type {Record<string, Place>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** Pixels that an arrow key moves a point, with Shift. */
const STRIDE = 10;
const BUTTON_ZOOM = 3;
/** Pixels in a camera's unit when it is fresh. It is replaced beyond this factor either way. */
const CAMERA = { scale: 300, range: 1e5 };

const stage = new Stage(element("canvas", HTMLCanvasElement), part("marker"));

/** The server's number for each step, and whether that step put new points in a new frame. */
const steps = [{ number: 0, isFresh: true }];
let present = 0;
/** The number of the last step whose points were downloaded, or came from the file. */
let saved = 0;

/** Questions are asked one at a time, so that each starts from the answer to the last. */
let queue = Promise.resolve();
let waiting = 0;

/** @param {() => Promise<void>} task */
function enqueue(task) {
  waiting += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(task)
    .catch(async (/** @type {Error} */ error) => {
      // The drawing and the form may show a change that was refused.
      const typed = ["x", "y"].map((id) => field(id).value);
      await show({}).catch(() => {});
      [field("x").value, field("y").value] = typed;
      tell(error.message, true);
    })
    .finally(() => {
      waiting -= 1;
      document.body.ariaBusy = String(waiting > 0);
    });
}

function selectedIds() {
  const scene = stage.scene;
  return scene ? scene.selection.points.map((point) => scene.ids[point]) : [];
}

/**
 * Keeps the drawing where it is under a new camera, or fits what the camera was aimed at.
 * @param {Scene} scene
 * @param {Aim} aim
 */
function follow(scene, aim) {
  const at = (/** @type {number[]} */ points) => points.map((point) => scene.places[point]);
  if (aim.at === "place") {
    const factor = 2 ** aim.zoom;
    const [x, y] = stage.centre;
    stage.centre = [(x - aim.place[0]) * factor, (y - aim.place[1]) * factor];
    stage.scale /= factor;
  } else if (aim.at === "selection") {
    stage.fit([[1.5, 1.5]]);
  } else if (aim.at !== "same") {
    const hasPath = aim.at === "path" && scene.worst.path.length > 0;
    stage.fit(hasPath ? at(scene.worst.path) : scene.places);
  }
}

/** @param {{to?: number, aim?: Aim, selected?: string[], change?: Change, keep?: boolean}} wish */
async function show({ to = present, aim, selected = selectedIds(), change, keep }) {
  /** @type {Aim} */
  const chosen = aim ?? (stage.scene ? { at: "same", camera: stage.scene.camera } : { at: "all" });
  const scene = await look({ step: steps[to].number, aim: chosen, selected, change, keep });
  if (to !== present || change) {
    say("verdict", null);
  }
  present = to;
  if (change && scene.step !== null) {
    present += 1;
    steps.splice(present, steps.length, { number: scene.step, isFresh: chosen.at !== "same" });
  }

  stage.scene = scene;
  follow(scene, chosen);
  stage.redraw();
  describe(scene);
  tell(scene.note);
  button("undo").disabled = present === 0;
  button("redo").disabled = present === steps.length - 1;
}

/** @param {Change} change */
function apply(change) {
  enqueue(() => show({ change, keep: true }));
}

/** @param {1 | -1} direction */
function travel(direction) {
  enqueue(async () => {
    const to = present + direction;
    if (!steps[to]) {
      return;
    }
    if (steps[Math.max(to, present)].isFresh) {
      await show({ to, aim: { at: "all" }, selected: [] });
    } else {
      // The selected point may not exist in that step.
      await show({ to }).catch(() => show({ to, selected: [] }));
    }
  });
}

/**
 * @param {Place} place
 * @param {string} [id] Without one, the point is new.
 * @returns {Change}
 */
function dropAt(place, id) {
  return { kind: "drop", id, place, grain: 1 / stage.scale };
}

/** The latest position of a drag that the server has not been asked about. @type {Change | null} */
let dragged = null;

/**
 * @param {number} point
 * @param {Place} to
 * @param {boolean} isOver
 */
function drag(point, to, isOver) {
  const change = dropAt(to, stage.scene?.ids[point]);
  const isQueued = dragged !== null;
  dragged = isOver ? null : change;
  if (isOver) {
    apply(change);
  } else if (!isQueued) {
    enqueue(async () => {
      const latest = dragged;
      dragged = null;
      if (latest) {
        await show({ change: latest });
      }
    });
  }
}

/** @param {boolean} isAdding */
function setAdding(isAdding) {
  button("add").ariaPressed = String(isAdding);
  stage.canvas.classList.toggle("adding", isAdding);
}

/**
 * @param {number | null} point
 * @param {Place} place
 */
function click(point, place) {
  if (button("add").ariaPressed === "true") {
    setAdding(false);
    apply(dropAt(place));
    return;
  }
  const id = point === null ? undefined : stage.scene?.ids[point];
  enqueue(async () => {
    const before = selectedIds();
    const partner = before.length === 1 && before[0] !== id ? before : [];
    if (id || before.length > 0) {
      await show({ selected: id ? [...partner, id] : [] });
    }
  });
}

/** Floats run out of digits far from the camera's centre or scale, so it follows the view. */
function moved() {
  const isStale = () => {
    const zoom = stage.scale / CAMERA.scale;
    const isFar = Math.hypot(...stage.centre) * zoom > CAMERA.range;
    return isFar || zoom > CAMERA.range || zoom < 1 / CAMERA.range;
  };
  if (!isStale()) {
    return;
  }
  enqueue(async () => {
    if (stage.scene && isStale() && !gestures.holdsPoint) {
      const zoom = Math.round(Math.log2(stage.scale / CAMERA.scale));
      await show({ aim: { at: "place", camera: stage.scene.camera, place: stage.centre, zoom } });
    }
  });
}

const gestures = new Gestures(stage, {
  click,
  drag,
  moved,
  doubleClick: (place) => apply(dropAt(place)),
  cancel: () => {
    dragged = null;
    enqueue(() => show({}));
  },
});

/** @param {number} factor */
function zoom(factor) {
  const [point] = stage.scene?.selection.points ?? [];
  const around = stage.pixel(stage.scene?.places[point] ?? stage.centre);
  stage.shift(around, stage.pixel(stage.centre), factor);
  moved();
}

function deleteSelected() {
  enqueue(async () => {
    const [id, other] = selectedIds();
    if (id && !other) {
      await show({ change: { kind: "delete", id }, selected: [], keep: true });
    }
  });
}

/**
 * @param {Place} direction
 * @param {number} pixels
 */
function nudge([dx, dy], pixels) {
  enqueue(async () => {
    const [point] = stage.scene?.selection.points ?? [];
    const from = stage.scene?.places[point];
    if (from) {
      const step = pixels / stage.scale;
      const change = dropAt([from[0] + dx * step, from[1] + dy * step], selectedIds()[0]);
      await show({ change, keep: true });
    }
  });
}

/**
 * @param {"polish" | "search"} kind
 * @param {string} words
 */
function improve(kind, words) {
  enqueue(async () => {
    tell(words);
    await show({ change: { kind }, aim: { at: "all" }, selected: [], keep: true });
  });
}

/**
 * @param {string} product
 * @param {(text: string) => void} use
 */
function produce(product, use) {
  enqueue(async () => {
    tell("Working…");
    const made = await make({ step: steps[present].number, selected: selectedIds(), product });
    tell(made.note);
    use(made.text);
  });
}

function chooseGraph() {
  const [yao, cgal] = [menu("family").value === "yao", menu("ties").value === "cgal"];
  if (field("cones").reportValidity()) {
    apply({ kind: "graph", cones: field("cones").valueAsNumber, yao, cgal });
  }
}

/** @type {Record<string, () => void>} */
const BUTTONS = {
  undo: () => travel(-1),
  redo: () => travel(1),
  add: () => setAdding(button("add").ariaPressed !== "true"),
  delete: deleteSelected,
  "zoom-in": () => zoom(BUTTON_ZOOM),
  "zoom-out": () => zoom(1 / BUTTON_ZOOM),
  "fit-all": () => enqueue(() => show({ aim: { at: "all" } })),
  "fit-path": () => enqueue(() => show({ aim: { at: "path" } })),
  "fit-selection": () => enqueue(() => show({ aim: { at: "selection" } })),
  polish: () => improve("polish", "Polishing…"),
  search: () => improve("search", "Searching…"),
  check: () => produce("verdict", (text) => say("verdict", text)),
};

/** @type {Record<string, () => void>} */
const FORMS = {
  graph: () => {},
  select: () => {
    const selected = ["first", "second"].map((id) => field(id).value.trim()).filter(Boolean);
    enqueue(() => show({ selected }));
  },
  place: () => {
    apply({ kind: "type", id: selectedIds()[0], x: field("x").value, y: field("y").value });
  },
  download: () => {
    const product = menu("product").value;
    produce(product, (text) => {
      download(ENDINGS[product], text);
      saved = product === "points" ? steps[present].number : saved;
    });
  },
};

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) {
    return;
  }
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") {
    travel(event.shiftKey ? 1 : -1);
  } else if (event.key === "Delete" || event.key === "Backspace") {
    deleteSelected();
  } else if (event.key === "Escape") {
    gestures.cancel();
    setAdding(false);
    enqueue(() => show({ selected: [] }));
  } else if (event.key in ARROWS && selectedIds().length > 0) {
    nudge(ARROWS[event.key], event.shiftKey ? STRIDE : 1);
  } else {
    return;
  }
  event.preventDefault();
}

for (const [id, action] of Object.entries(BUTTONS)) {
  button(id).addEventListener("click", action);
}
for (const [id, action] of Object.entries(FORMS)) {
  part(id).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}
part("graph").addEventListener("change", chooseGraph);
document.addEventListener("keydown", press);
window.addEventListener("beforeunload", (event) => {
  if (![0, saved].includes(steps[present].number)) {
    event.preventDefault();
  }
});
enqueue(() => show({}));
