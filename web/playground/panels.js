// What the panels show of the server's answers.
import { element, verdictSpan } from "../draw.js";

/** @import { Findings, Mark, Range } from "./api.js" */
/** @import { Editor } from "./editor.js" */

/**
 * @typedef {{abstraction: string, verdict: string, with_contexts?: string, limit?: string, arcs: number, reverse_deterministic: boolean}} Result
 * @typedef {{name?: string, results: Result[], first_success?: string, reasons?: string[]}} Row
 * @typedef {{call: string, depth: number, measures: {measure: string, value: string}[]}} Link
 * @typedef {{result?: string, value?: string, message?: string, calls: number, chain: Link[], chain_is_cut: boolean}} Run
 */

const DEEPEST_INDENT = 12;

/**
 * @param {Findings} findings
 * @param {Editor} editor
 * @param {() => boolean} isCurrent whether the findings are still about the editor's text
 * @returns {HTMLElement[]}
 */
export function findingItems(findings, editor, isCurrent) {
  const button = (/** @type {string} */ kind, /** @type {Node | string} */ content, /** @type {() => void} */ action) => {
    const made = element("button", { type: "button", class: kind }, content);
    made.addEventListener("click", () => isCurrent() && action());
    return made;
  };
  const link = (/** @type {Range} */ range, /** @type {Node | string} */ content = `line ${range.start.line + 1}`) =>
    button("place", content, () => editor.reveal(range));
  const rest = (/** @type {Mark} */ mark) => [
    ...mark.related.map(({ range, text }) => element("p", { class: "help" }, link(range), `: ${text}`)),
    ...(mark.fix ? [element("p", {}, button("fix", mark.fix, () => editor.apply(mark.edits)), " and it is proved to terminate.")] : []),
  ];
  const whole = (/** @type {Mark} */ mark) => [element("p", {}, link(mark.range), `: ${mark.text}`), ...rest(mark)];
  const items = findings.functions.map(({ range, text, verdict, details, marks }) =>
    element(
      "li",
      {},
      element("p", {}, link(range, element("code", {}, text)), " ", verdictSpan(verdict, verdict || "working…")),
      ...details.map((detail) => element("p", {}, detail)),
      ...marks.flatMap((mark) => (mark.concern === verdict ? rest(mark) : whole(mark))),
    ));
  items.unshift(...findings.marks.map((mark) => element("li", {}, ...whole(mark))));
  return items.length > 0 ? items : [element("li", {}, "No sequence of calls can go on for ever.")];
}

/**
 * @param {Row & {functions: Row[]}} comparison
 * @returns {HTMLElement[]}
 */
export function abstractionTables(comparison) {
  const headings = () => ["abstraction", "verdict", "arcs", "reverse-deterministic"].map((title) => element("th", { scope: "col" }, title));
  const line = (/** @type {Result} */ { abstraction, verdict, limit, with_contexts, arcs, reverse_deterministic }) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, abstraction),
      element("td", {}, verdictSpan(verdict, limit ? `out of ${limit}` : verdict), with_contexts ? " (proved with contexts)" : ""),
      element("td", {}, String(arcs)),
      element("td", {}, reverse_deterministic ? "yes" : "no"),
    );
  return (comparison.functions.length > 0 ? comparison.functions : [comparison]).flatMap(({ name, results, first_success, reasons }) => [
    element("h2", {}, name ?? "The whole problem"),
    element("table", { class: "results" }, element("tr", {}, ...headings()), ...results.map(line)),
    ...(reasons ? [element("p", {}, `${first_success} is the first to succeed, by ${reasons.join("; ")}.`)] : []),
  ]);
}

/**
 * @param {Run} run
 * @returns {HTMLElement[]}
 */
export function chainOfCalls({ result, value, message, calls, chain, chain_is_cut }) {
  const ending = result === "value" ? `The value is ${value}` : result === "error" ? `It ends with an error: ${message}` : `It has not ended after ${calls} calls`;
  const rows = chain.map(({ call, depth, measures }) =>
    element(
      "tr",
      {},
      element("td", { style: `padding-left: ${0.6 * (1 + Math.min(depth, DEEPEST_INDENT))}rem` }, call),
      element("td", {}, measures.map((each) => `${each.measure} = ${each.value}`).join(", ")),
    ));
  const hasMeasures = chain.some(({ measures }) => measures.length > 0);
  const headings = element("tr", {}, element("th", { scope: "col" }, "call"), element("th", { scope: "col" }, hasMeasures ? "measure" : "no measure is known"));
  return [
    element("p", {}, `${ending}.`),
    element("table", { class: "results chain" }, headings, ...rows),
    ...(chain_is_cut ? [element("p", { class: "help" }, "Only the first calls are shown.")] : []),
  ];
}
