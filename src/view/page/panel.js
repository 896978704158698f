// The words beside the drawing. Whatever came from a file is set as text, never as markup.

/** @import {Scene} from "./server.js" */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${id}`);
  }
  return found;
}

/** @param {string} id */
export const part = (id) => element(id, HTMLElement);
/** @param {string} id */
export const field = (id) => element(id, HTMLInputElement);
/** @param {string} id */
export const menu = (id) => element(id, HTMLSelectElement);
/** @param {string} id */
export const button = (id) => element(id, HTMLButtonElement);

/**
 * Without words, the part is hidden.
 * @param {string} id
 * @param {string | null} words
 */
export function say(id, words) {
  part(id).textContent = words;
  part(id).hidden = !words;
}

/**
 * @param {string | null} words
 * @param {boolean} [isRefusal]
 */
export function tell(words, isRefusal = false) {
  say("message", words);
  part("message").classList.toggle("refusal", isRefusal);
}

/** @param {Scene} scene */
function describeSelection({ selection, ids }) {
  const { points, coordinates, route, lines } = selection;
  field("first").value = ids[points[0]] ?? "";
  field("second").value = ids[points[1]] ?? "";
  part("hint").hidden = points.length > 0;

  part("pair").hidden = !route;
  say("stretch", route?.ratio ?? "none");
  say("route", route?.words ?? null);
  const items = lines.map((textContent) =>
    Object.assign(document.createElement("li"), { textContent }),
  );
  part("lines").replaceChildren(...items);

  part("place").hidden = points.length > 1;
  [field("x").value, field("y").value] = coordinates ?? ["", ""];
  say("put", coordinates ? "Move" : "Add");
  button("delete").disabled = points.length !== 1;
  button("fit-selection").disabled = points.length === 0;
}

/** @param {Scene} scene */
export function describe(scene) {
  const { graph, worst } = scene;
  say("size", `${graph.name}-graph, ${scene.ids.length} points, ${scene.edges.length} edges`);
  say("ratio", worst.ratio ?? "none");
  say("worst", worst.words);
  menu("family").value = graph.yao ? "yao" : "theta";
  field("cones").value = String(graph.cones);
  menu("ties").value = graph.cgal ? "cgal" : "paper";
  describeSelection(scene);
}

/**
 * @param {string} ending
 * @param {string} text
 */
export function download(ending, text) {
  const stem = (part("name").textContent ?? "").replace(/\.[^.]*$|[<>]/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = `${stem}-edited.${ending}`;
  link.click();
  URL.revokeObjectURL(link.href);
}
