// Says why what a view shows differs from the verdict.
import { element } from "./draw.js";
import { studiesOf } from "./model.js";

/** @import { Focus, PageData, Recursion, Study } from "./model.js" */

const MOST_NOTES = 3;

/**
 * @param {PageData} data
 * @param {Recursion} recursion
 * @param {number} layer
 * @returns {string}
 */
function noteOnFailure(data, { name, verdict, reason, layers }, layer) {
  if (verdict === "no-descent") return "";
  if (verdict === "loops") return `A failing graph proves no loop, but here there is one: ${reason}.`;
  if (verdict === "unknown") return `The graphs of ${name} fail, which proves nothing about the calls themselves. So the verdict is unknown.`;
  const start = `The graphs of ${name} fail, yet it terminates:`;
  if (layers[layer].proves) return `${start} the order among the parameters, which arcs do not show, rules out the failing cycles.`;
  const stronger = layers.findIndex(({ proves }) => proves);
  if (stronger >= 0) return `${start} ${data.layers[layer].name} is too weak, and ${data.layers[stronger].name} proves it.`;
  return `${start} it takes more than these graphs, as Why shows. It ends ${reason}.`;
}

/**
 * @param {Focus} focus
 * @param {Recursion} recursion
 * @param {string[] | undefined} results of the view, for each strongly connected part
 * @returns {string}
 */
function noteOn({ data, layer }, recursion, results) {
  const { name, verdict, reason } = recursion;
  if (results?.includes("no-descent")) return noteOnFailure(data, recursion, layer);
  if (!results || results.includes("unknown")) return `This view does not decide ${name}. Its verdict is ${verdict}${reason && `: ${reason}`}.`;
  if (verdict === "terminates") return "";
  return `The graphs of ${name} descend, yet its verdict is ${verdict}${reason && `: ${reason}`}.`;
}

/**
 * @param {Focus} focus
 * @param {(study: Study) => string} resultOf the verdict at which the view arrives
 * @returns {HTMLElement[]}
 */
export function verdictNotes(focus, resultOf) {
  const { data, recursions } = focus;
  const notes = recursions.flatMap((each) => noteOn(focus, each, studiesOf(focus, each)?.map(resultOf)) || []);
  if (notes.length > MOST_NOTES) notes.splice(MOST_NOTES, Infinity, `${notes.length - MOST_NOTES} more recursions have such a note: choose one above.`);
  if (data.verdict !== "terminates" && recursions.every(({ verdict }) => verdict === "terminates")) {
    const open = data.recursions.filter(({ verdict }) => verdict !== "terminates");
    const culprit = open.find(({ verdict, isProved }) => verdict === data.verdict && !isProved) ?? open.at(0);
    notes.push(`The verdict ${data.verdict} is ${culprit ? `due to another recursion: ${culprit.name}` : "not due to these calls: Why has the reason"}.`);
  }
  if (data.limit) notes.push(`The ${data.limit} limit was reached, so this is what is known so far.`);
  return notes.map((note) => element("p", {}, note));
}
