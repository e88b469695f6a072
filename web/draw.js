// Makes elements and drawings. Users' names only ever become text nodes.
import { arcText } from "./model.js";

/** @import { Arc, Graph, Graphs } from "./model.js" */

// In the drawings' own units, where type is 14 high.
const CHARACTER_WIDTH = 8.5;
const ROW_HEIGHT = 28;
const ARC_LENGTH = 84;
const GAP = 10;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {Element} Made
 * @param {Made} made
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {Made}
 */
function fill(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {HTMLElement}
 */
export function element(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
export function shape(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * A button that is truly disabled would drop the keyboard's focus, so it is only marked.
 * @param {HTMLElement} control
 * @param {boolean} enabled
 */
export function enable(control, enabled) {
  control.setAttribute("aria-disabled", String(!enabled));
}

/**
 * @param {string} verdict
 * @param {string} words
 * @returns {HTMLElement}
 */
export function verdictSpan(verdict, words = verdict) {
  return element("span", { class: "verdict", "data-verdict": verdict }, words);
}

/**
 * Sized in rem, so that it grows with the page's type.
 * @param {number} width
 * @param {number} height
 * @param {string} label
 * @param {SVGElement[]} parts
 * @returns {SVGElement}
 */
function drawing(width, height, label, parts) {
  const style = `width: ${width / 16}rem; height: ${height / 16}rem`;
  return shape("svg", { class: "drawing", viewBox: `0 0 ${width} ${height}`, style, role: "img", "aria-label": label }, ...parts);
}

/**
 * @param {string} kind "strict", "weak" or "glow"
 * @returns {SVGElement}
 */
export function sampleArc(kind) {
  return drawing(44, 14, `${kind} arc`, [shape("line", { class: kind, x1: 6, y1: 7, x2: 38, y2: 7 })]);
}

/**
 * @param {string[]} names
 * @returns {number}
 */
function widthOf(names) {
  const columns = (/** @type {string} */ name) => [...name].reduce((sum, c) => sum + (c >= "\u2e80" ? 2 : 1), 0);
  return Math.max(1, ...names.map(columns)) * CHARACTER_WIDTH;
}

/**
 * @typedef {{glows?: (index: number, arc: Arc) => boolean, isBroken?: (index: number, arc: Arc) => boolean,
 *   headings?: string[]}} Marks
 */

/**
 * Draws graphs side by side, each callee being the next caller. One graph is the textbook picture.
 * @param {Graphs} layer
 * @param {Graph[]} graphs
 * @param {Marks} marks
 * @returns {SVGElement}
 */
export function drawGraphs(layer, graphs, { glows, isBroken, headings } = {}) {
  const columns = [graphs[0].from, ...graphs.map(({ to }) => to)].map((f) => layer.functions[f]);
  const top = headings ? 1.6 * ROW_HEIGHT : ROW_HEIGHT / 2;
  const rowY = (/** @type {number} */ row) => top + row * ROW_HEIGHT;
  /** @type {SVGElement[]} */
  const parts = [];
  let x = 2;
  columns.forEach(({ name, parameters }, index) => {
    const width = widthOf(headings ? [...parameters, name] : parameters);
    const side = (index === 0 ? 1 : 0.5) - (index === graphs.length ? 0.5 : 0);
    const place = { x: x + side * width, "text-anchor": ["start", "middle", "end"][2 * side] };
    if (headings) parts.push(shape("text", { ...place, class: "heading", y: 18 }, name));
    parameters.forEach((parameter, row) => parts.push(shape("text", { ...place, y: rowY(row) + 5 }, parameter)));
    x += width + GAP;
    if (index === graphs.length) return;
    const length = Math.max(ARC_LENGTH, headings ? widthOf([headings[index]]) + 2 * GAP : 0);
    if (headings) parts.push(shape("text", { x: x + length / 2, y: 18, "text-anchor": "middle", "font-weight": 700 }, headings[index]));
    for (const arc of graphs[index].arcs) {
      const ends = { x1: x, y1: rowY(arc.from), x2: x + length, y2: rowY(arc.to) };
      if (glows?.(index, arc)) parts.unshift(shape("line", { ...ends, class: "glow" }));
      const kind = `${arc.strict ? "strict" : "weak"}${isBroken?.(index, arc) ? " broken" : ""}`;
      parts.push(shape("line", { ...ends, class: kind }, shape("title", {}, arcText(layer, graphs[index], arc))));
    }
    x += length + GAP;
  });
  const rows = Math.max(1, ...columns.map(({ parameters }) => parameters.length));
  const label = graphs.map((graph) => graph.arcs.map((arc) => arcText(layer, graph, arc)).join(", ") || "no arcs");
  return drawing(x, rowY(rows - 0.5), label.join("; then "), parts);
}

/**
 * @param {Graphs} layer
 * @param {string} name
 * @param {Graph} graph
 * @returns {string}
 */
export function graphTitle(layer, name, graph) {
  return `${name}: ${layer.functions[graph.from].name} → ${layer.functions[graph.to].name}`;
}

/**
 * @param {string} caption
 * @param {...Node} content
 * @returns {HTMLElement}
 */
export function card(caption, ...content) {
  return element("figure", { class: "card" }, element("figcaption", {}, caption), ...content);
}

/**
 * Graphviz sizes its pictures in points. In rem they follow the type.
 * @param {string[]} pictures svg elements, in which Graphviz has escaped all names
 * @param {number | undefined} number
 * @param {string} label
 * @returns {Element}
 */
export function picture(pictures, number, label) {
  const markup = pictures[number ?? -1];
  if (markup === undefined) return element("p", { class: "help" }, "This is too large to draw.");
  const parsed = /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(markup, "text/html").querySelector("svg"));
  const { width } = parsed.viewBox.baseVal;
  parsed.removeAttribute("height");
  parsed.querySelectorAll("title").forEach((title) => title.remove());
  parsed.querySelectorAll("[id]").forEach((part) => part.removeAttribute("id"));
  const style = `width: ${width / 14}rem; min-width: ${width / 20}rem; max-width: 100%`;
  return fill(parsed, { class: "picture", style, role: "img", "aria-label": label }, []);
}

/** The rest of such a key is the name of a button, and its value is `true` or `false`. */
const SETTING_KEY = "descent-setting/";

/**
 * A browser may refuse any use of its storage.
 * @template T
 * @param {() => T} use
 * @returns {T | undefined}
 */
export function unlessRefused(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * Wires buttons, each of which sets the class of its name on the page. The browser remembers them.
 * @param {string[]} names
 */
export function addToggles(names = ["dark", "large"]) {
  for (const name of names) {
    const set = (/** @type {boolean} */ on) => {
      document.documentElement.classList.toggle(name, on);
      byId(name).setAttribute("aria-pressed", String(on));
    };
    const kept = unlessRefused(() => localStorage.getItem(SETTING_KEY + name));
    set(kept ? kept === "true" : name === "dark" && matchMedia("(prefers-color-scheme: dark)").matches);
    byId(name).addEventListener("click", () => {
      const on = !document.documentElement.classList.contains(name);
      set(on);
      unlessRefused(() => localStorage.setItem(SETTING_KEY + name, String(on)));
    });
  }
}
