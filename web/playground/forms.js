// The place for each kind of answer. Each gives its parts, and a way to read the answer as `descent mark` takes it.
import { card, drawGraphs, element, graphTitle } from "../draw.js";
import { callsIn } from "../model.js";
import { arcEditor } from "./arcs.js";

/**
 * @import { Focus } from "../model.js"
 * @import { DrawnArc } from "./arcs.js"
 * @typedef {{parts: HTMLElement[], read: () => string}} Form
 * @typedef {{arcs: Map<string, DrawnArc[]>, measures: Map<string, string[]>, typed: Map<string, string>}} Work
 *   What the student has done. It is kept by name, so that it outlasts an edit.
 * @typedef {{focus: Focus, abstraction: string, work: Work, onChange: () => void, rebuild: () => void}} Question
 */

/** @returns {Work} */
export const noWork = () => ({ arcs: new Map(), measures: new Map(), typed: new Map() });

const inQuotes = (/** @type {string} */ name) => `"${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
const help = (/** @type {string} */ words) => element("p", { class: "help" }, words);

/**
 * @param {string} words
 * @param {() => void} action
 */
function pushButton(words, action) {
  const made = element("button", { type: "button" }, words);
  made.addEventListener("click", action);
  return made;
}

/**
 * @param {Question} question
 * @param {string} label
 * @param {string} placeholder
 */
function field({ work, onChange }, label, placeholder) {
  const input = /** @type {HTMLInputElement} */ (element("input", { type: "text", spellcheck: "false", autocapitalize: "off", autocomplete: "off", placeholder }));
  input.value = work.typed.get(label) ?? "";
  const set = (/** @type {string} */ text) => {
    work.typed.set(label, text);
    if (input.value !== text) input.value = text;
    onChange();
  };
  input.addEventListener("input", () => set(input.value));
  return { input, set, row: element("label", { class: "controls field" }, element("span", {}, label), input) };
}

/**
 * The functions of the recursions, with their plain parameters.
 * @param {Focus} focus
 * @param {"functions" | "written"} which all, or those with a head of their own in the source
 */
const functionsIn = ({ data, recursions }, which = "functions") => recursions.flatMap((each) => each[which].map((f) => data.layers[0].functions[f]));

/**
 * @param {Question} question
 * @param {string} name of a function
 */
function measureAdder(question, name) {
  const { input, set, row } = field(question, `Another node for ${name}`, "n - i");
  const add = () => {
    const known = question.work.measures.get(name) ?? [];
    if (input.value.trim() !== "") question.work.measures.set(name, [...known, input.value.trim()]);
    set("");
    question.rebuild();
  };
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  });
  const removers = (question.work.measures.get(name) ?? []).map((measure, place, all) => pushButton(`Remove ${measure}`, () => {
    all.splice(place, 1);
    question.rebuild();
  }));
  return element("div", { class: "controls" }, row, pushButton("Add", add), ...removers);
}

/**
 * @param {Question} question
 * @returns {Form}
 */
function graphsForm(question) {
  const { focus, work, onChange } = question;
  const [layer] = focus.data.layers;
  const calls = callsIn({ ...focus, isWhole: false }, layer);
  const nodesOf = (/** @type {{name: string, parameters: string[]}} */ { name, parameters }) => [...new Set([...parameters, ...(work.measures.get(name) ?? [])])];
  const cards = calls.map((call) => {
    const [sources, targets] = [call.from, call.to].map((f) => nodesOf(layer.functions[f]));
    const arcs = (work.arcs.get(call.name) ?? []).filter(({ from, to }) => sources.includes(from) && targets.includes(to));
    work.arcs.set(call.name, arcs);
    const made = card(graphTitle(layer, call.name, call), element("code", {}, call.text), ...arcEditor(call.name, [sources, targets], arcs, onChange));
    made.dataset.call = call.name;
    return made;
  });
  const adders = element("details", {}, element("summary", {}, "Measures as nodes"), ...functionsIn(focus, "written").map(({ name }) => measureAdder(question, name)));
  adders.toggleAttribute("open", work.measures.size > 0);
  const read = () => [
    ...functionsIn(focus).map((each) => `function ${inQuotes(each.name)}(${nodesOf(each).map(inQuotes)})`),
    ...calls.map(({ name, from, to }) => {
      const arcs = work.arcs.get(name)?.map((arc) => `${inQuotes(arc.from)} ${arc.strict ? ">" : ">="} ${inQuotes(arc.to)}'`);
      return `call ${inQuotes(name)}: ${inQuotes(layer.functions[from].name)} -> ${inQuotes(layer.functions[to].name)} { ${arcs} }`;
    }),
  ].join(" ");
  const how = "Draw the arcs of each call. Choose a parameter on the left, and then one on the right: once for ≥, again for >, and again for none.";
  return { parts: [help(how), element("div", { class: "cards" }, ...cards), adders], read };
}

/**
 * @param {Question} question
 * @returns {Form}
 */
function cycleForm(question) {
  const { data, recursions } = question.focus;
  const { input, set, row } = field(question, "Cycle", "c1 c2");
  const cards = recursions.flatMap((recursion) => {
    const layer = data.layers.find(({ name }) => name === question.abstraction) ?? data.layers[recursion.firstLayer];
    return callsIn({ ...question.focus, recursions: [recursion], isWhole: false }, layer).map((call) => {
      const name = /^\w+$/.test(call.name) ? call.name : inQuotes(call.name);
      const add = () => set(input.value === "none" ? name : `${input.value} ${name}`.trim());
      return card(graphTitle(layer, call.name, call), drawGraphs(layer, [call]), pushButton(`Add ${call.name}`, add));
    });
  });
  const buttons = element("div", { class: "controls" }, pushButton("Start again", () => set("")), pushButton("There is none", () => set("none")));
  return { parts: [help("Find a cycle of calls on which no thread descends."), element("div", { class: "cards" }, ...cards), row, buttons], read: () => input.value };
}

/**
 * @param {Question} question
 * @returns {Form}
 */
function rankingForm(question) {
  const own = functionsIn(question.focus, "written");
  const fields = own.map(({ name, parameters }) => ({ name, ...field(question, `${name}(${parameters.join(", ")})`, "a measure, or a tuple of them") }));
  const read = () => fields.flatMap(({ name, input }) => (input.value.trim() === "" ? [] : `${inQuotes(name)}: ${input.value}`)).join("; ");
  const how = "Give each function a measure that falls in every recursive call. Data counts by its size, and a tuple is compared from the left.";
  return { parts: [help(how), ...fields.map(({ row }) => row)], read };
}

/**
 * @param {Question} question
 * @returns {Form}
 */
function loopForm(question) {
  const first = functionsIn(question.focus, "written").at(0);
  const { input, row } = field(question, "Your call", first ? `${first.name}(${first.parameters.join(", ")})` : "");
  return { parts: [help("Find a call that never ends. One that ends in an error, or merely takes long, does not count."), row], read: () => input.value };
}

/** @type {Record<string, (question: Question) => Form>} */
export const FORMS = { graphs: graphsForm, closure: cycleForm, ranking: rankingForm, loop: loopForm };
