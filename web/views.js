// The views of the graphs, which the saved page and the playground share, and the reader's choice of what they are about.
import { showAbstractions } from "./abstractions.js";
import { ClosurePlayer } from "./closure.js";
import { byId, element, sampleArc } from "./draw.js";
import { showGraphs } from "./graphs.js";
import { RoundPlayer } from "./rounds.js";
import { showWhy } from "./why.js";
import { Workbench } from "./workbench.js";

/** @import { Focus, PageData, Recursion } from "./model.js" */

/** A program with more opens at one of its recursions. */
const MOST_CALLS_AT_ONCE = 16;
const WHOLE = "whole";

/** @type {Record<string, string>} */
const SIGNS = { terminates: "✓", unknown: "?" };

export class Views {
  /** @param {(focus: Focus) => void} [onFocus] */
  constructor(onFocus = () => {}) {
    this.onFocus = onFocus;
    /** @type {PageData | undefined} */
    this.data = undefined;
    /**
     * What the reader has picked, by name, so that it outlasts an edit. A function stands for its recursion.
     * @type {{layer?: string, function?: string, isWhole?: boolean}}
     */
    this.picked = {};
    this.workbench = new Workbench();
    this.closure = new ClosurePlayer();
    this.rounds = new RoundPlayer();
    this.keepsPlace = false;
    this.layers = /** @type {HTMLSelectElement} */ (byId("layers"));
    this.recursions = /** @type {HTMLSelectElement} */ (byId("recursions"));
    this.layers.addEventListener("change", () => this.pick({ ...this.picked, layer: this.layers.value }));
    this.recursions.addEventListener("change", () => {
      const recursion = this.data?.recursions[Number(this.recursions.value)];
      this.pick({ layer: this.picked.layer, isWhole: !recursion, function: recursion && this.namesIn(recursion)[0] });
    });
    byId("legend").append(sampleArc("strict"), " falls (>)", sampleArc("weak"), " never rises (≥)");
  }

  /** For another text, to which none of the reader's choices apply. */
  forget() {
    this.data = undefined;
    this.picked = {};
    this.keepsPlace = false;
    this.workbench.forget();
  }

  /** @param {PageData} data */
  show(data) {
    this.data = data;
    this.refresh();
    this.keepsPlace = true;
  }

  /** @param {Views["picked"]} picked */
  pick(picked) {
    this.picked = picked;
    this.keepsPlace = false;
    if (this.data) this.show(this.data);
  }

  /** @param {Recursion} recursion */
  namesIn(recursion) {
    return recursion.functions.map((f) => this.data?.layers[0].functions[f].name);
  }

  /**
   * Unless the reader has chosen: a small program as a whole, or else the recursion that its verdict is due to.
   * @param {PageData} data
   * @returns {Recursion | undefined}
   */
  chosenRecursion({ recursions, layers, verdict }) {
    const picked = recursions.find((each) => this.namesIn(each).includes(this.picked.function));
    if (picked || this.picked.isWhole || layers[0].calls.length <= MOST_CALLS_AT_ONCE) return picked;
    const open = recursions.filter((each) => each.verdict !== "terminates" && !each.isProved);
    return open.find((each) => each.verdict === verdict) ?? open.at(0) ?? recursions.find(({ isBuiltIn }) => !isBuiltIn);
  }

  refresh() {
    const { data } = this;
    if (!data) return;
    const chosen = this.chosenRecursion(data);
    const recursions = chosen ? [chosen] : data.recursions;
    const picked = data.layers.findIndex(({ name }) => name === this.picked.layer);
    const layer = picked >= 0 ? picked : Math.max(0, ...recursions.map(({ firstLayer }) => firstLayer));
    const focus = { data, recursions, layer, isWhole: !chosen };
    this.showChoices(focus);
    showGraphs(focus, (call) => this.workbench.take(call));
    this.workbench.show(focus);
    this.closure.show(focus, this.keepsPlace);
    this.rounds.show(focus, this.keepsPlace);
    showAbstractions(focus);
    showWhy(focus);
    this.onFocus(focus);
  }

  /** @param {Focus} focus */
  showChoices({ data, recursions, layer, isWhole }) {
    this.layers.replaceChildren(...data.layers.map(({ name, verdict }, l) => {
      const proves = isWhole ? verdict === "terminates" : recursions[0].layers[l].proves;
      return element("option", { value: name }, proves ? `${name} ✓` : name);
    }));
    this.layers.selectedIndex = layer;
    byId("layer-choice").hidden = data.layers.length === 1;
    this.recursions.replaceChildren(
      element("option", { value: WHOLE }, data.isProgram ? "the whole program" : "the whole problem"),
      ...data.recursions.map(({ name, verdict }, r) => element("option", { value: r }, `${name} ${SIGNS[verdict] ?? "✗"}`)),
    );
    this.recursions.value = isWhole ? WHOLE : String(data.recursions.indexOf(recursions[0]));
    byId("recursion-choice").hidden = data.recursions.length <= 1 && data.layers[0].calls.length <= MOST_CALLS_AT_ONCE;
  }
}
