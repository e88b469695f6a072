// The views of the graphs, which the saved page and the playground share.
import { ClosurePlayer } from "./closure.js";
import { byId, card, drawGraphs, element, graphTitle, picture, sampleArc, verdictSpan } from "./draw.js";
import { arcText, gainedArcs, shortestPath } from "./model.js";
import { RoundPlayer } from "./rounds.js";
import { Workbench } from "./workbench.js";

/** @import { Call, Layer, PageData } from "./model.js" */

/**
 * The first abstraction has every call. Ids use their numbers, since names may hold anything.
 * @param {PageData} data
 * @param {string} name
 * @returns {number}
 */
function callNumber(data, name) {
  return data.layers[0].calls.findIndex((call) => call.name === name);
}

/**
 * @param {PageData} data
 * @param {number} index
 * @returns {(Node | string)[]}
 */
function layerNote(data, index) {
  const layer = data.layers[index];
  const before = index > 0 ? data.layers[index - 1] : undefined;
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

/** @param {PageData} data */
function showSource(data) {
  byId("source").replaceChildren();
  for (const { text, call } of data.source) {
    if (call === undefined) {
      byId("source").append(text);
      continue;
    }
    const number = callNumber(data, call);
    const link = element("a", { id: `site-${number}`, href: `#call-${number}`, title: `The graph of ${call}` }, text);
    if (text !== "call") link.dataset.label = call;
    byId("source").append(link);
  }
}

export class Views {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.workbench = new Workbench(data.layers[data.firstLayer]);
    this.closure = new ClosurePlayer(data.layers[data.firstLayer]);
    this.rounds = new RoundPlayer(data.layers[data.firstLayer]);
    /** The abstraction that the reader has picked, which outlasts an edit. */
    this.picked = "";
    byId("legend").append(sampleArc("strict"), " falls (>)", sampleArc("weak"), " never rises (≥)");
    this.show(data);
  }

  /** @param {PageData} data */
  show(data) {
    this.data = data;
    const picked = data.layers.findIndex(({ name }) => name === this.picked);
    const first = picked < 0 ? data.firstLayer : picked;
    byId("explanation").textContent = data.explanation;
    showSource(data);
    const callGraph = picture(data.pictures[0], "The call graph");
    byId("call-graph").replaceChildren(callGraph);
    byId("call-graph-section").classList.toggle("wide", callGraph.viewBox.baseVal.width > 480);
    this.showSwitch(first);
    this.workbench.show([]);
    this.showLayer(first);
  }

  /** @param {number} first */
  showSwitch(first) {
    const choices = this.data.layers.map(({ name, verdict }, index) => {
      const radio = element("input", { type: "radio", name: "layer", value: name });
      radio.toggleAttribute("checked", index === first);
      radio.addEventListener("change", () => {
        this.picked = name;
        this.showLayer(index);
      });
      const mark = verdict === "terminates" ? [" ", verdictSpan(verdict, "✓")] : [];
      return element("label", { title: verdict }, radio, name, ...mark);
    });
    byId("layers").hidden = choices.length === 1;
    byId("layers").replaceChildren(element("legend", {}, "Abstraction"), ...choices);
  }

  /** @param {number} index */
  showLayer(index) {
    const layer = this.data.layers[index];
    const before = index > 0 ? this.data.layers[index - 1] : undefined;
    byId("layer-note").replaceChildren(...layerNote(this.data, index));
    const cards = layer.calls.map((call) => this.callCard(layer, before, call));
    for (const name of layer.impossible) {
      cards.push(card(name, element("small", {}, "cannot happen")));
      cards[cards.length - 1].id = `call-${callNumber(this.data, name)}`;
    }
    byId("graphs").replaceChildren(...(cards.length > 0 ? cards : ["There are no calls."]));
    this.workbench.setLayer(layer);
    this.closure.setLayer(layer);
    this.rounds.setLayer(layer, this.data.pictures);
  }

  /**
   * @param {Layer} layer
   * @param {Layer | undefined} before
   * @param {Call} call
   * @returns {HTMLElement}
   */
  callCard(layer, before, call) {
    const number = callNumber(this.data, call.name);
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
      this.workbench.add(call);
      byId("workbench-section").scrollIntoView();
      (byId("next-calls").querySelector("button") ?? byId("undo")).focus({ preventScroll: true });
    });
    made.append(button);
    return made;
  }
}
