// What each abstraction makes of each recursion.
import { byId, element, verdictSpan } from "./draw.js";
import { studiesOf } from "./model.js";
import { verdictNotes } from "./notes.js";

/** @import { Focus, Recursion } from "./model.js" */

/**
 * @param {Focus} focus
 * @param {Recursion} recursion
 * @returns {HTMLElement[]}
 */
function abstractionTable(focus, recursion) {
  const { data } = focus;
  const { name, layers, verdict, reason, gains, facts } = recursion;
  const headings = ["abstraction", "proves it", "arcs", "reverse-deterministic"].map((title) => element("th", { scope: "col" }, title));
  const rows = layers.map(({ proves }, layer) => {
    const studies = studiesOf({ ...focus, layer }, recursion);
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, data.layers[layer].name),
      element("td", {}, verdictSpan(proves ? "terminates" : "unknown", proves ? "yes" : "no")),
      element("td", {}, String(studies?.flatMap(({ calls }) => calls).reduce((sum, { arcs }) => sum + arcs.length, 0) ?? "")),
      element("td", {}, !studies ? "" : studies.every((study) => study.isReverseDeterministic) ? "yes" : "no"),
    );
  });
  const first = data.layers[layers.findIndex(({ proves }) => proves)];
  const means = [...gains, ...facts];
  return [
    element("h3", {}, name),
    element("div", { class: "wide-table" }, element("table", { class: "results" }, element("tr", {}, ...headings), ...rows)),
    ...(first && means.length > 0 ? [element("p", {}, `${first.name} is the first to succeed, by ${means.join("; ")}.`)] : []),
    element("p", {}, "With all that descent has, the verdict is ", verdictSpan(verdict), reason ? `: ${reason}.` : "."),
  ];
}

/** @param {Focus} focus */
export function showAbstractions(focus) {
  const tables = focus.recursions.flatMap((recursion) => abstractionTable(focus, recursion));
  // The table goes up to the strongest, whichever the other views are at.
  const strongest = { ...focus, layer: focus.data.layers.length - 1 };
  const isProved = (/** @type {Recursion} */ { layers, verdict }) => verdict === "terminates" && layers.some(({ proves }) => proves);
  byId("abstractions-notes").replaceChildren(
    ...verdictNotes({ ...strongest, recursions: focus.recursions.filter((each) => !isProved(each)) }, (study) => study.subsumption.verdict));
  byId("abstractions").replaceChildren(...(tables.length > 0 ? tables : ["There is no recursion."]));
}
