// Draws a comparison of abstractions or solvers over many problems.
import { addToggles, byId, element, shape, verdictSpan } from "./draw.js";

/**
 * @typedef {{abstraction?: string, solver?: string, verdict: string, limit?: string, with_contexts?: string, seconds: number}} Result
 * @typedef {{file: string, name?: string, results?: Result[], message?: string, limit?: string}} Line
 * @typedef {{name: string, results: Result[]}} Problem
 */

// These can be told apart on light and on dark, and dashes help where colour does not.
const COLOURS = ["#3987e5", "#e0662b", "#1aa579", "#b98a00", "#d5559b", "#8a6fe0", "#2aa6b8", "#8b8b8b", "var(--ink)"];
const DASHES = ["none", "8 3", "2 3"];

/** @type {Line[]} */
const lines = JSON.parse(byId("data").textContent ?? "");
const nameOf = (/** @type {Line} */ { file, name }) => (name === undefined ? file : `${file}: ${name}`);
/** @type {Problem[]} */
const problems = lines.flatMap((line) => (line.results ? [{ name: nameOf(line), results: line.results }] : []));
const methods = problems[0]?.results.map(({ abstraction, solver }) => abstraction ?? solver ?? "") ?? [];
const isSettled = (/** @type {Result} */ result) => !["unknown", "unsound", "error"].includes(result.verdict);
const duration = (/** @type {number} */ seconds) => (seconds < 1 ? `${Number((seconds * 1000).toPrecision(2))} ms` : `${Number(seconds.toPrecision(2))} s`);

function cactusPlot() {
  const [left, right, top, bottom] = [70, 540, 12, 300];
  const times = methods.map((_, m) =>
    problems.map(({ results }) => results[m]).filter(isSettled).map(({ seconds }) => Math.max(seconds, 1e-5)).sort((a, b) => a - b));
  const low = Math.floor(Math.log10(Math.min(1e-3, ...times.map((each) => each[0] ?? 1))));
  const high = Math.ceil(Math.log10(Math.max(1e-2, ...times.map((each) => each.at(-1) ?? 0))));
  const x = (/** @type {number} */ count) => left + ((right - left) * count) / Math.max(1, problems.length);
  const y = (/** @type {number} */ power) => bottom - ((bottom - top) * (power - low)) / (high - low);
  const parts = [shape("text", { x: (left + right) / 2, y: bottom + 38, "text-anchor": "middle" }, "problems settled")];
  for (let power = low; power <= high; power++) {
    parts.push(shape("line", { class: "rule", x1: left, x2: right, y1: y(power), y2: y(power) }));
    parts.push(shape("text", { x: left - 6, y: y(power) + 4, "text-anchor": "end" }, duration(10 ** power)));
  }
  for (let count = 0; count <= problems.length; count += Math.max(1, Math.ceil(problems.length / 8))) {
    parts.push(shape("text", { x: x(count), y: bottom + 18, "text-anchor": "middle" }, String(count)));
  }
  times.forEach((each, m) => {
    const style = `stroke: ${COLOURS[m % COLOURS.length]}; stroke-dasharray: ${DASHES[m % DASHES.length]}`;
    const points = each.flatMap((seconds, i) => (i === 0 ? [0, 1] : [i + 1]).map((count) => `${x(count)},${y(Math.log10(seconds))}`));
    const row = top + 12 + 24 * m;
    parts.push(shape("polyline", { style, points: points.join(" "), "data-method": methods[m] }, shape("title", {}, methods[m])));
    parts.push(shape("polyline", { style, points: `${right + 16},${row} ${right + 46},${row}` }));
    parts.push(shape("text", { x: right + 52, y: row + 4 }, `${methods[m]} (${each.length})`));
  });
  return shape("svg", { class: "plot", viewBox: "0 0 750 350", role: "img", "aria-label": "A cactus plot of the times in the table" }, ...parts);
}

/**
 * @param {number} m
 * @returns {HTMLElement}
 */
function gainsOf(m) {
  const only = (/** @type {number} */ a, /** @type {number} */ b) => problems.filter(({ results }) => isSettled(results[a]) && !isSettled(results[b]));
  const [gained, lost] = [only(m, m - 1), only(m - 1, m)];
  const summary = `${methods[m]} gains ${gained.length} over ${methods[m - 1]}${lost.length > 0 ? `, and loses ${lost.length}` : ""}`;
  const items = [...gained.map(({ name }) => name), ...lost.map(({ name }) => `lost: ${name}`)].map((name) => element("li", {}, name));
  return element("details", {}, element("summary", {}, summary), element("ul", {}, ...items));
}

function sortableTable() {
  const body = element("tbody", {});
  const cell = (/** @type {Result} */ { verdict, limit, with_contexts, seconds }) =>
    element("td", {}, verdictSpan(verdict, limit ? `out of ${limit}` : verdict + (with_contexts ? "+" : "")), element("br", {}), element("small", {}, duration(seconds)));
  const rows = problems.map((problem) => ({ problem, row: element("tr", {}, element("th", { scope: "row" }, problem.name), ...problem.results.map(cell)) }));
  const headings = ["problem", ...methods].map((title, column) => {
    const heading = element("th", { scope: "col" }, element("button", { type: "button" }, title));
    const compare = (/** @type {Problem} */ a, /** @type {Problem} */ b) => {
      if (column === 0) return a.name.localeCompare(b.name);
      const [p, q] = [a.results[column - 1], b.results[column - 1]];
      return p.verdict.localeCompare(q.verdict) || p.seconds - q.seconds;
    };
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const each of headings) each.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      for (const { row } of rows.sort((a, b) => sign * compare(a.problem, b.problem))) body.append(row);
    });
    return heading;
  });
  for (const { row } of rows) body.append(row);
  return element("table", { class: "results" }, element("thead", {}, element("tr", {}, ...headings)), body);
}

addToggles();
byId("title").textContent = `${methods.length} methods on ${problems.length} ${problems.length === 1 ? "problem" : "problems"}`;
byId("plot").append(cactusPlot());
byId("gains").append(...methods.slice(1).map((_, m) => gainsOf(m + 1)));
byId("table").append(sortableTable());
for (const line of lines.filter(({ results }) => !results)) {
  byId("failures").append(element("li", {}, `${nameOf(line)} is left out: ${line.message ?? `out of ${line.limit}`}`));
}
