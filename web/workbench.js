// The reader builds a sequence of calls, and sees its threads and whether repeating it descends.
import { byId, card, drawGraphs, element, enable, graphTitle, verdictSpan } from "./draw.js";
import { arcText, callsIn, compose, descendingCycle, shownStudies, threadBehind, unbrokenArcs } from "./model.js";

/** @import { Arc, Call, Focus, Graph, Graphs } from "./model.js" */

export class Workbench {
  constructor() {
    /** @type {Graphs} */
    this.layer = { functions: [], calls: [] };
    /** @type {Call[]} */
    this.calls = [];
    /**
     * What the reader has built. It outlasts an edit, or an abstraction, that lacks some of these calls.
     * @type {string[]}
     */
    this.names = [];
    /** @type {string[]} */
    this.failing = [];
    byId("undo").addEventListener("click", () => this.build(this.calls.slice(0, -1).map(({ name }) => name)));
    byId("clear").addEventListener("click", () => this.build([]));
    byId("failing").addEventListener("click", () => this.build(this.failing));
  }

  forget() {
    this.names = [];
  }

  /** @param {Focus} focus */
  show(focus) {
    const layer = focus.data.layers[focus.layer];
    const study = shownStudies(focus).find(({ subsumption }) => subsumption.cycle.length > 0);
    this.layer = { functions: layer.functions, calls: callsIn(focus, layer) };
    this.failing = study?.subsumption.cycle.map((c) => study.calls[c].name) ?? [];
    this.build(this.names);
  }

  /**
   * @param {Call} call
   * @returns {boolean}
   */
  canFollow(call) {
    return this.calls.length === 0 || this.calls[this.calls.length - 1].to === call.from;
  }

  /**
   * A call that cannot follow starts a new sequence.
   * @param {Call} call
   */
  add(call) {
    this.build((this.canFollow(call) ? [...this.calls, call] : [call]).map(({ name }) => name));
  }

  /**
   * From elsewhere on the page.
   * @param {Call} call
   */
  take(call) {
    this.add(call);
    byId("workbench-section").scrollIntoView();
    (byId("next-calls").querySelector("button") ?? byId("undo")).focus({ preventScroll: true });
  }

  /**
   * Shows the sequence up to the first call that is not there, or cannot follow.
   * @param {string[]} names
   */
  build(names) {
    this.names = names;
    /** @type {Call[]} */
    const calls = (this.calls = []);
    for (const name of names) {
      const call = this.layer.calls.find((each) => each.name === name);
      if (!call || !this.canFollow(call)) break;
      calls.push(call);
    }
    this.showChoices();
    enable(byId("undo"), calls.length > 0);
    enable(byId("clear"), calls.length > 0);
    byId("failing").hidden = this.failing.length === 0;
    byId("workbench-section").classList.toggle("unused", calls.length === 0);
    if (calls.length === 0) {
      byId("outcome").replaceChildren("The sequence is empty.");
      byId("outcome").dataset.result = "empty";
      byId("bench").replaceChildren();
      return;
    }
    const composed = /** @type {Graph[]} */ (calls).reduce(compose);
    const cycle = composed.from === composed.to ? descendingCycle(composed) : undefined;
    this.showOutcome(composed, cycle);
    this.showGraphs(composed, cycle ?? []);
  }

  showChoices() {
    const list = byId("next-calls");
    const hadFocus = list.contains(document.activeElement);
    const buttons = this.layer.calls
      .filter((call) => this.canFollow(call))
      .map((call) => {
        const button = element("button", { type: "button", "data-call": call.name }, graphTitle(this.layer, call.name, call));
        button.addEventListener("click", () => this.add(call));
        return button;
      });
    list.replaceChildren(...(buttons.length > 0 ? buttons : ["none can follow"]));
    const last = this.calls.at(-1)?.name;
    if (hadFocus) (buttons.find(({ dataset }) => dataset.call === last) ?? buttons[0] ?? byId("undo")).focus();
  }

  /**
   * @param {Graph} composed
   * @param {Arc[] | undefined} cycle
   */
  showOutcome(composed, cycle) {
    const outcome = byId("outcome");
    const { name, parameters } = this.layer.functions[composed.from];
    if (composed.from !== composed.to) {
      outcome.dataset.result = "open";
      const end = this.layer.functions[composed.to].name;
      outcome.replaceChildren(`This leads from ${name} to ${end}. To be repeated, it must get back to ${name}.`);
    } else if (cycle) {
      outcome.dataset.result = "descends";
      const thread = cycle.map((arc) => ` ${arc.strict ? ">" : "≥"} ${parameters[arc.to]}`).join("");
      const turns = cycle.length === 1 ? "in every turn" : `every ${cycle.length} turns`;
      const reason = ` The highlighted thread ${parameters[cycle[0].from]}${thread} falls ${turns}.`;
      outcome.replaceChildren(verdictSpan("terminates", "Repeating this descends."), reason);
    } else {
      outcome.dataset.result = "no-descent";
      const reason = " No cycle of arcs in the composed graph has a strict one.";
      outcome.replaceChildren(verdictSpan("no-descent", "Repeating this does not descend."), reason);
    }
  }

  /**
   * @param {Graph} composed
   * @param {Arc[]} cycle
   */
  showGraphs(composed, cycle) {
    const unbroken = unbrokenArcs(this.calls);
    const threads = cycle.map((arc) => threadBehind(this.calls, arc));
    const multipath = drawGraphs(this.layer, this.calls, {
      headings: this.calls.map(({ name }) => name),
      glows: (index, arc) => threads.some((thread) => thread[index] === arc),
      isBroken: (index, arc) => !unbroken[index].has(arc),
    });
    const anyBroken = this.calls.some((call, index) => unbroken[index].size < call.arcs.length);
    const note = anyBroken ? [element("small", {}, "Pale arcs are on threads that break.")] : [];
    const arcs = composed.arcs.map((arc) => arcText(this.layer, composed, arc)).join(", ");
    const picture = drawGraphs(this.layer, [composed], { glows: (_, arc) => cycle.includes(arc) });
    const path = card("Multipath", multipath, ...note);
    path.tabIndex = 0;
    byId("bench").replaceChildren(path, card("Composed graph", picture, element("code", { id: "composed" }, arcs || "no arcs")));
  }
}
