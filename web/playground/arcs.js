// A call's graph that the student draws: by keys, by taps, or by dragging from left to right.
import { element, shape } from "../draw.js";

/** @typedef {{from: string, to: string, strict: boolean}} DrawnArc */

// In the picture's own units, of which 16 make a rem. A row is as high as a fingertip.
const DRAWN_ROW = 44;
const DRAWN_WIDTH = 96;

/** @param {DrawnArc} arc */
const drawnText = ({ from, to, strict }) => `${from} ${strict ? ">" : "≥"} ${to}′`;

/**
 * Choosing the same two ends again turns a weak arc into a strict one, and then takes it away.
 * @param {DrawnArc[]} arcs which it changes
 * @param {string} from
 * @param {string} to
 */
function turn(arcs, from, to) {
  const place = arcs.findIndex((arc) => arc.from === from && arc.to === to);
  if (place < 0) arcs.push({ from, to, strict: false });
  else if (arcs[place].strict) arcs.splice(place, 1);
  else arcs[place].strict = true;
}

/**
 * @param {string} call
 * @param {[string[], string[]]} nodes the caller's and the callee's
 * @param {DrawnArc[]} arcs which it changes
 * @param {() => void} onChange
 * @returns {HTMLElement[]}
 */
export function arcEditor(call, [sources, targets], arcs, onChange) {
  const height = DRAWN_ROW * Math.max(1, sources.length, targets.length);
  const style = `width: ${DRAWN_WIDTH / 16}rem; height: ${height / 16}rem`;
  const drawing = shape("svg", { class: "drawing", viewBox: `0 0 ${DRAWN_WIDTH} ${height}`, style, "aria-hidden": "true" });
  const listed = element("code", { "aria-live": "polite" });
  const left = sources.map((name) => element("button", { type: "button", "aria-label": `${call}: from ${name}` }, name));
  const right = targets.map((name) => element("button", { type: "button", "aria-label": `${call}: to ${name}` }, `${name}′`));
  let chosen = 0;

  const redraw = () => {
    const rowOf = (/** @type {string[]} */ names, /** @type {string} */ name) => DRAWN_ROW * (names.indexOf(name) + 0.5);
    drawing.replaceChildren(...arcs.map(({ from, to, strict }) =>
      shape("line", { class: strict ? "strict" : "weak", x1: 4, y1: rowOf(sources, from), x2: DRAWN_WIDTH - 6, y2: rowOf(targets, to) })));
    listed.textContent = arcs.map(drawnText).join(", ") || "no arcs";
    left.forEach((button, row) => button.setAttribute("aria-pressed", String(row === chosen)));
  };
  const join = (/** @type {number} */ row) => {
    if (row < 0 || sources.length === 0) return;
    turn(arcs, sources[chosen], targets[row]);
    redraw();
    onChange();
  };
  left.forEach((button, row) => {
    const choose = () => {
      chosen = row;
      redraw();
    };
    button.addEventListener("click", choose);
    button.addEventListener("pointerdown", ({ pointerId }) => {
      choose();
      button.setPointerCapture(pointerId);
    });
    button.addEventListener("pointerup", ({ clientX, clientY }) => join(right.findIndex((end) => end === document.elementFromPoint(clientX, clientY))));
  });
  right.forEach((button, row) => button.addEventListener("click", () => join(row)));
  redraw();
  return [element("div", { class: "arcs" }, element("div", { class: "sources" }, ...left), drawing, element("div", {}, ...right)), listed];
}
