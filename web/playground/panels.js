// What the panels show of the server's answers.
import { element, verdictSpan } from "../draw.js";

/** @import { Findings, Mark, Range } from "./api.js" */
/** @import { Editor } from "./editor.js" */

/**
 * @typedef {{call: string, depth: number, measures: {measure: string, value: string}[]}} Link
 * @typedef {{result: string, verdict: string, value?: string, message?: string, reason?: string, limit?: string, calls: number, chain: Link[], chain_is_cut: boolean}} Run
 */

const DEEPEST_INDENT = 12;

/**
 * @param {Findings} findings
 * @param {Editor} editor
 * @param {() => boolean} isCurrent whether the findings are still about the editor's text
 * @param {(name: string) => void} pick turns the other tabs to a function's recursion
 * @returns {HTMLElement[]}
 */
export function findingItems(findings, editor, isCurrent, pick) {
  const button = (/** @type {string} */ kind, /** @type {Node | string} */ content, /** @type {() => void} */ action) => {
    const made = element("button", { type: "button", class: kind }, content);
    made.addEventListener("click", () => isCurrent() && action());
    return made;
  };
  const link = (/** @type {Range} */ range) => button("place", `line ${range.start.line + 1}`, () => editor.reveal(range));
  const nameLink = (/** @type {Range} */ range, /** @type {string} */ name) => button("place", element("code", {}, name), () => {
    editor.reveal(range);
    pick(name);
  });
  const rest = (/** @type {Mark} */ mark) => [
    ...mark.related.map(({ range, text }) => element("p", { class: "help" }, link(range), `: ${text}`)),
    ...(mark.fix ? [element("p", {}, button("fix", mark.fix, () => editor.apply(mark.edits)), " and it is proved to terminate.")] : []),
  ];
  const whole = (/** @type {Mark} */ mark) => [element("p", {}, link(mark.range), `: ${mark.text}`), ...rest(mark)];
  const items = findings.functions.map(({ range, text, verdict, details, marks }) =>
    element(
      "li",
      {},
      element("p", {}, nameLink(range, text), " ", verdictSpan(verdict, verdict || "working…")),
      ...details.map((detail) => element("p", {}, detail)),
      ...marks.flatMap((mark) => (mark.concern === verdict ? rest(mark) : whole(mark))),
    ));
  items.unshift(...findings.marks.map((mark) => element("li", {}, ...whole(mark))));
  return items.length > 0 ? items : [element("li", {}, "No sequence of calls can go on for ever.")];
}

/**
 * @param {Run} run
 * @returns {string}
 */
function endingOf({ result, verdict, value, message, reason, limit, calls }) {
  if (result === "value") return `The value is ${value}.`;
  if (result === "error") return `It ends with an error: ${message}.`;
  if (result === "endless") return `It never ends: ${reason}`;
  const cost = result === "stopped" ? `more ${limit} than a run has here` : `more than ${calls.toLocaleString("en")} calls`;
  return verdict === "terminates" ? `It is proved to end, but takes ${cost}.` : `It takes ${cost}, and whether it ever ends is unknown.`;
}

/**
 * @param {Run} run
 * @returns {HTMLElement[]}
 */
export function chainOfCalls(run) {
  const { chain, chain_is_cut } = run;
  const rows = chain.map(({ call, depth, measures }) =>
    element(
      "tr",
      {},
      element("td", { style: `padding-left: ${0.6 * (1 + Math.min(depth, DEEPEST_INDENT))}rem` }, call),
      element("td", {}, measures.map((each) => `${each.measure} = ${each.value}`).join(", ")),
    ));
  const hasMeasures = chain.some(({ measures }) => measures.length > 0);
  const hasSizes = chain.some(({ measures }) => measures.some(({ measure }) => measure.includes("size(")));
  const headings = element("tr", {}, element("th", { scope: "col" }, "call"), element("th", { scope: "col" }, hasMeasures ? "measure" : "no measure is known"));
  return [
    element("p", {}, endingOf(run)),
    ...(hasSizes ? [element("p", { class: "help" }, "The size of data is 1 for each cell or node, plus the numbers in it. A negative number has size 0.")] : []),
    element("table", { class: "results chain" }, headings, ...rows),
    ...(chain_is_cut ? [element("p", { class: "help" }, "Only the first calls are shown.")] : []),
  ];
}
