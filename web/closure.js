// Replays the solver's own trace of the closure.
import { byId, card, drawGraphs, element, enable, graphTitle, verdictSpan } from "./draw.js";
import { compose, descendingCycle } from "./model.js";

/** @import { ClosureStep, Graph, Layer } from "./model.js" */

export class ClosurePlayer {
  /** @param {Layer} layer */
  constructor(layer) {
    this.layer = layer;
    this.slider = /** @type {HTMLInputElement} */ (byId("step"));
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    byId("back").addEventListener("click", () => this.show(this.slider.valueAsNumber - 1));
    byId("forward").addEventListener("click", () => this.show(this.slider.valueAsNumber + 1));
  }

  /** @param {Layer} layer */
  setLayer(layer) {
    this.layer = layer;
    this.slider.max = String(Math.max(1, layer.closure.length));
    this.show(1);
  }

  /** @param {number} wanted counting from 1 */
  show(wanted) {
    const steps = this.layer.closure;
    const number = Math.min(Math.max(wanted, 1), steps.length);
    this.slider.value = String(number);
    enable(byId("back"), number > 1);
    enable(byId("forward"), number < steps.length);
    byId("step-number").textContent = `${number} of ${steps.length + this.layer.omitted}`;
    const step = steps.at(number - 1);
    const words = step ? `${step.path} is ${step.fate}. ` : "No call lies on a cycle. ";
    byId("step-text").replaceChildren(words, ...(number === steps.length ? [this.ending()] : []));
    byId("step-graphs").replaceChildren(...(step ? this.equation(step) : []));

    const past = steps.slice(0, number);
    const replaced = new Set(past.flatMap((each) => each.replaced));
    const kept = past.filter((each) => each.kept && !replaced.has(each.path));
    byId("kept-title").hidden = kept.length === 0;
    byId("kept").replaceChildren(...kept.map((each) => this.stepCard(each)));
  }

  /** @returns {HTMLElement} */
  ending() {
    const { omitted, closureVerdict } = this.layer;
    const rest = omitted > 0 ? `At least ${omitted} more steps are not shown. ` : "";
    if (closureVerdict === "unknown") return verdictSpan(closureVerdict, `${rest}The closure is too large for this page.`);
    const result = closureVerdict === "terminates" ? "The closure is complete, and every loop descends." : "The search ends at a loop that does not descend.";
    return verdictSpan(closureVerdict, rest + result);
  }

  /**
   * @param {ClosureStep} step
   * @returns {HTMLElement}
   */
  stepCard(step) {
    const cycle = (step.descends && descendingCycle(step)) || [];
    const picture = drawGraphs(this.layer, [step], { glows: (_, arc) => cycle.includes(arc) });
    const test = step.descends === undefined ? [] : [element("small", {}, step.descends ? "descends" : "does not descend")];
    return card(graphTitle(this.layer, step.path, step), picture, ...test);
  }

  /**
   * The shorter path, then the last call, equals this step's graph.
   * @param {ClosureStep} step
   * @returns {HTMLElement[]}
   */
  equation(step) {
    const calls = step.calls.map((c) => this.layer.calls[c]);
    const last = calls.pop();
    if (!last || calls.length === 0 || step.path.endsWith("calls)")) return [this.stepCard(step)];
    const before = /** @type {Graph[]} */ (calls).reduce(compose);
    const names = calls.map(({ name }) => name).join(" ");
    return [
      card(graphTitle(this.layer, names, before), drawGraphs(this.layer, [before])),
      element("span", { class: "operator" }, "then"),
      card(graphTitle(this.layer, last.name, last), drawGraphs(this.layer, [last])),
      element("span", { class: "operator" }, "="),
      this.stepCard(step),
    ];
  }
}
