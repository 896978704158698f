// The questions that the server answers. src/view/requests.rs and scene.rs have the same types.

/** @typedef {[number, number]} Place In the camera's units, with y upwards. */
/** @typedef {[number, number]} Edge Two positions in a scene's lists. */
/** @typedef {object} Camera Only the server reads it. */

/**
 * @typedef {object} Route
 * @property {number[]} path
 * @property {string | null} ratio
 * @property {string} words
 */

/**
 * @typedef {object} Selection
 * @property {number[]} points
 * @property {[string, string] | null} coordinates
 * @property {Place[]} rays
 * @property {Place[][]} empty
 * @property {Place[][]} needed
 * @property {Edge[]} chosen
 * @property {Route | null} route
 * @property {string[]} lines
 */

/**
 * @typedef {object} Scene
 * @property {number | null} step
 * @property {string | null} note
 * @property {Camera} camera
 * @property {number} logarithm
 * @property {{name: string, cones: number, yao: boolean, cgal: boolean}} graph
 * @property {string[]} ids
 * @property {string[]} labels
 * @property {Place[]} places
 * @property {Edge[]} edges
 * @property {Route} worst
 * @property {Selection} selection
 */

/**
 * @typedef {{at: "all"} | {at: "path"} | {at: "selection"}
 *   | {at: "same", camera: Camera}
 *   | {at: "place", camera: Camera, place: Place, zoom: number}} Aim
 */

/**
 * @typedef {{kind: "drop", id?: string, place: Place, grain: number}
 *   | {kind: "type", id?: string, x: string, y: string}
 *   | {kind: "delete", id: string}
 *   | {kind: "graph", cones: number, yao: boolean, cgal: boolean}
 *   | {kind: "polish" | "search"}} Change
 */

/** @typedef {{step: number, aim: Aim, selected: string[], change?: Change, keep?: boolean}} Look */
/** @typedef {{step: number, selected: string[], product: string}} Job */
/** @typedef {{text: string, note: string | null}} Made */

/**
 * @param {string} path
 * @param {Look | Job} question
 * @returns {Promise<unknown>}
 */
async function post(path, question) {
  const request = { method: "POST", body: JSON.stringify(question) };
  const response = await fetch(path, request).catch(() => {
    throw new Error("the server has stopped; run theta5 view again");
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}

/** @param {Look} question */
export function look(question) {
  return /** @type {Promise<Scene>} */ (post("look", question));
}

/** @param {Job} job */
export function make(job) {
  return /** @type {Promise<Made>} */ (post("make", job));
}
