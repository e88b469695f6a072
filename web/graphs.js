// The source, the call graph, and a card for each call's graph.
import { byId, card, drawGraphs, element, graphTitle, picture, verdictSpan } from "./draw.js";
import { arcText, callsIn, gainedArcs, shortestPath } from "./model.js";
import { verdictNotes } from "./notes.js";

/** @import { Call, Focus } from "./model.js" */

/** In the units of Graphviz. A wider picture gets a row to itself. */
const WIDEST_BESIDE_SOURCE = 480;

/**
 * @param {Focus} focus
 * @param {Map<string, number>} numbers of the calls that have a card
 */
function showSource({ data }, numbers) {
  byId("source").replaceChildren();
  for (const { text, call } of data.source) {
    if (call === undefined || !numbers.has(call)) {
      byId("source").append(text);
      continue;
    }
    const link = element("a", { id: `site-${numbers.get(call)}`, href: `#call-${numbers.get(call)}`, title: `The graph of ${call}` }, text);
    if (text !== "call") link.dataset.label = call;
    byId("source").append(link);
  }
}

/**
 * @param {Focus} focus
 * @returns {(Node | string)[]}
 */
function layerNote(focus) {
  const { data, isWhole, recursions } = focus;
  if (data.layers.length === 1) return [];
  const layer = data.layers[focus.layer];
  const before = data.layers[focus.layer - 1];
  const gained = callsIn(focus, layer).reduce((sum, call) => sum + gainedArcs(layer, before, call).size, 0);
  const proves = recursions.every(({ layers }) => layers[focus.layer].proves);
  const result = isWhole ? [`With ${layer.name}, the verdict is `, verdictSpan(layer.verdict)] : [`${layer.name} ${proves ? "proves" : "does not prove"} this recursion`];
  if (!before) return [...result, "."];
  return [...result, gained === 0 ? `. It gains no arc over ${before.name}.` : `. It gains ${gained === 1 ? "one arc" : `${gained} arcs`} over ${before.name}, highlighted below.`];
}

/**
 * @param {Focus} focus
 * @param {Call} call
 * @param {number | undefined} number
 * @param {(call: Call) => void} toWorkbench
 * @returns {HTMLElement}
 */
function callCard(focus, call, number, toWorkbench) {
  const layer = focus.data.layers[focus.layer];
  const gained = gainedArcs(layer, focus.data.layers[focus.layer - 1], call);
  const made = card(graphTitle(layer, call.name, call));
  made.id = `call-${number}`;
  made.tabIndex = -1;
  if (call.text && !call.text.startsWith("call ")) made.append(element("code", {}, element("a", { href: `#site-${number}` }, call.text)));
  made.append(drawGraphs(layer, [call], { glows: (_, arc) => gained.has(arc) }));
  if (gained.size > 0) {
    made.append(element("small", { class: "gained" }, `new: ${[...gained].map((arc) => arcText(layer, call, arc)).join(", ")}`));
  }
  if (!shortestPath(layer.calls, call.to, call.from)) {
    made.classList.add("off-cycle");
    made.append(element("small", {}, "on no cycle"));
  }
  const button = element("button", { type: "button", "aria-label": `Add ${call.name} to the workbench` }, "To workbench");
  button.addEventListener("click", () => toWorkbench(call));
  made.append(button);
  return made;
}

/**
 * @param {Focus} focus
 * @param {(call: Call) => void} toWorkbench
 */
export function showGraphs(focus, toWorkbench) {
  const { data, isWhole, recursions } = focus;
  const layer = data.layers[focus.layer];
  // The first abstraction has every call. Ids use their numbers, since names may hold anything.
  const numbers = new Map(callsIn(focus, data.layers[0]).map(({ name }, number) => [name, number]));
  const cards = callsIn(focus, layer).map((call) => callCard(focus, call, numbers.get(call.name), toWorkbench));
  for (const name of layer.impossible.filter((each) => numbers.has(each))) {
    cards.push(card(name, element("small", {}, "cannot happen")));
    cards[cards.length - 1].id = `call-${numbers.get(name)}`;
  }
  byId("graphs-notes").replaceChildren(...verdictNotes(focus, (study) => study.subsumption.verdict));
  byId("layer-note").replaceChildren(...layerNote(focus));
  byId("graphs").replaceChildren(...(cards.length > 0 ? cards : ["There are no calls."]));
  showSource(focus, numbers);
  const callGraph = picture(data.pictures, isWhole ? data.callGraph : recursions[0].callGraph, "The call graph");
  byId("call-graph").replaceChildren(callGraph);
  byId("call-graph-section").classList.toggle("wide", callGraph instanceof SVGSVGElement && callGraph.viewBox.baseVal.width > WIDEST_BESIDE_SOURCE);
}
