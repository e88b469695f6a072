// Puts the page together from the data that descent has embedded in it.
import { ClosurePlayer } from "./closure.js";
import { byId, card, drawGraphs, element, graphTitle, sampleArc, verdictSpan } from "./draw.js";
import { arcText, gainedArcs, shortestPath } from "./model.js";
import { Workbench } from "./workbench.js";

/** @import { Call, Layer, PageData } from "./model.js" */

/** @type {PageData} */
const data = JSON.parse(byId("data").textContent ?? "");
const workbench = new Workbench(data.layers[data.firstLayer]);
const player = new ClosurePlayer(data.layers[data.firstLayer]);
// The first abstraction has every call. Ids use their numbers, since names may hold anything.
const callNumbers = new Map(data.layers[0].calls.map(({ name }, number) => [name, number]));

/**
 * @param {Layer} layer
 * @param {Layer | undefined} before
 * @param {Call} call
 * @returns {HTMLElement}
 */
function callCard(layer, before, call) {
  const number = callNumbers.get(call.name);
  const gained = gainedArcs(layer, before, call);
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
  button.addEventListener("click", () => {
    workbench.add(call);
    byId("workbench-section").scrollIntoView();
    (byId("next-calls").querySelector("button") ?? byId("undo")).focus({ preventScroll: true });
  });
  made.append(button);
  return made;
}

/**
 * @param {string} name
 * @returns {HTMLElement}
 */
function impossibleCard(name) {
  const made = card(name, element("small", {}, "cannot happen"));
  made.id = `call-${callNumbers.get(name)}`;
  return made;
}

/**
 * @param {Layer} layer
 * @param {Layer | undefined} before
 * @returns {(Node | string)[]}
 */
function layerNote(layer, before) {
  if (data.layers.length === 1) return [];
  const gained = layer.calls.reduce((sum, call) => sum + gainedArcs(layer, before, call).size, 0);
  const note = [`With ${layer.name}, the verdict is `, verdictSpan(layer.verdict), ". "];
  if (before && gained === 0) note.push(`It gains no arc over ${before.name}. `);
  if (before && gained > 0) note.push(`It gains ${gained === 1 ? "one arc" : `${gained} arcs`} over ${before.name}, highlighted below. `);
  if (layer.verdict === "terminates" && layer.closureVerdict === "no-descent") {
    note.push("The proof also drops call sequences that cannot happen, which these graphs do not show.");
  }
  if (layer.verdict === "unknown" && data.verdict === "loops") {
    note.push("Graphs alone can never show a loop: the call that never ends is under ", element("a", { href: "#why-section" }, "Why"), ".");
  }
  return note;
}

/** @param {number} index */
function showLayer(index) {
  const layer = data.layers[index];
  const before = index > 0 ? data.layers[index - 1] : undefined;
  byId("layer-note").replaceChildren(...layerNote(layer, before));
  const cards = [...layer.calls.map((call) => callCard(layer, before, call)), ...layer.impossible.map(impossibleCard)];
  byId("graphs").replaceChildren(...(cards.length > 0 ? cards : ["There are no calls."]));
  workbench.setLayer(layer);
  player.setLayer(layer);
}

function addLayerSwitch() {
  byId("layers").hidden = data.layers.length === 1;
  data.layers.forEach(({ name, verdict }, index) => {
    const radio = element("input", { type: "radio", name: "layer", value: name });
    radio.toggleAttribute("checked", index === data.firstLayer);
    radio.addEventListener("change", () => showLayer(index));
    const mark = verdict === "terminates" ? [" ", verdictSpan(verdict, "✓")] : [];
    byId("layers").append(element("label", { title: verdict }, radio, name, ...mark));
  });
}

function addSource() {
  for (const { text, call } of data.source) {
    if (call === undefined) {
      byId("source").append(text);
      continue;
    }
    const number = callNumbers.get(call);
    const link = element("a", { id: `site-${number}`, href: `#call-${number}`, title: `The graph of ${call}` }, text);
    if (text !== "call") link.dataset.label = call;
    byId("source").append(link);
  }
}

/** Graphviz sizes its picture in points. In rem it follows the type, and a wide one gets a row to itself. */
function fitCallGraph() {
  const picture = byId("call-graph").querySelector("svg");
  if (!picture) return;
  const { width } = picture.viewBox.baseVal;
  picture.removeAttribute("height");
  picture.setAttribute("style", `width: ${width / 14}rem; min-width: ${width / 20}rem; max-width: 100%`);
  picture.querySelectorAll("title").forEach((title) => title.remove());
  byId("call-graph-section").classList.toggle("wide", width > 480);
}

/**
 * @param {string} name the id of the button, and the class that it sets on the page
 * @param {boolean} initially
 */
function addToggle(name, initially) {
  const set = (/** @type {boolean} */ on) => {
    document.documentElement.classList.toggle(name, on);
    byId(name).setAttribute("aria-pressed", String(on));
  };
  set(initially);
  byId(name).addEventListener("click", () => set(!document.documentElement.classList.contains(name)));
}

byId("file").textContent = `${data.file}:`;
byId("verdict").textContent = byId("verdict").dataset.verdict = data.verdict;
byId("explanation").textContent = data.explanation;
byId("legend").append(sampleArc("strict"), " falls (>)", sampleArc("weak"), " never rises (≥)");
addToggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
addToggle("large", false);
addLayerSwitch();
addSource();
fitCallGraph();
showLayer(data.firstLayer);
