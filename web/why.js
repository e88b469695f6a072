// The text of `descent explain`.
import { byId, element } from "./draw.js";
import { verdictNotes } from "./notes.js";

/** @import { Focus } from "./model.js" */

/** A line of source, and the carets under it with their label. */
const EXCERPT = /^( *\d+ \| )(.*)\n +\| ([ \t]*)(\^+)(.*)$/gm;

/**
 * Carets would stand under the wrong code once its line wraps, so the code itself is marked.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
function withMarks(text) {
  const parts = [];
  let done = 0;
  for (const found of text.matchAll(EXCERPT)) {
    const [whole, number, line, { length: start }, { length }, label] = found;
    const characters = [...line];
    const mark = element("mark", label ? { "data-label": label.trim() } : {}, characters.slice(start, start + length).join("") || " ");
    parts.push(text.slice(done, found.index) + number + characters.slice(0, start).join(""), mark, characters.slice(start + length).join(""));
    done = found.index + whole.length;
  }
  return [...parts, text.slice(done)];
}

/** @param {Focus} focus */
export function showWhy(focus) {
  const { data, isWhole, recursions } = focus;
  const own = data.explanation.filter(({ recursion }) => isWhole || data.recursions[recursion ?? -1] === recursions[0]);
  const heading = isWhole ? "" : `${recursions[0].name}: ${recursions[0].verdict}  ${recursions[0].reason}\n`;
  // The text of a graph problem is not by recursion.
  const text = data.isProgram ? heading + own.map((part) => part.text).join("") : data.explanation.map((part) => part.text).join("");
  const isAside = data.isProgram && !isWhole && recursions[0].verdict === "terminates";
  byId("why-notes").replaceChildren(...(isAside ? verdictNotes({ ...focus, recursions: [] }, () => "") : []));
  byId("explanation").replaceChildren(...withMarks(text));
}
