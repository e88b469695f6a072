// Replays the solvers' own traces of the closure: the plain one, which is the theorem, and the one with subsumption.
import { byId, card, drawGraphs, element, graphTitle, verdictSpan } from "./draw.js";
import { arcText, compose, descendingCycle, idempotentPower, isAsWeak, openingOf, shownStudies } from "./model.js";
import { verdictNotes } from "./notes.js";
import { Stepper } from "./stepper.js";

/** @import { ClosureStep, Focus, Graph, Study } from "./model.js" */

const TESTS = {
  plain: "Paths grow by one call at a time, until no new graph appears. A loop is idempotent if it equals itself composed with itself. " +
    "The calls terminate exactly if every idempotent graph has a strict arc from a parameter to itself.",
  subsumption: "Only the weakest graphs are kept, since one with more arcs descends whenever they do. That may drop the idempotent ones, " +
    "so every loop is tested: some cycle of its arcs must have a strict one. Paths start at one function, which is then taken out.",
};

/** @param {Graph} loop */
const strictSelfArc = (loop) => loop.arcs.find(({ from, to, strict }) => strict && from === to);

export class ClosurePlayer {
  constructor() {
    /** @type {Focus | undefined} */
    this.focus = undefined;
    /** @type {{study: Study, number: number}[]} */
    this.steps = [];
    this.choice = /** @type {HTMLSelectElement} */ (byId("closure-method"));
    this.choice.addEventListener("change", () => this.focus && this.show(this.focus, false));
    this.stepper = new Stepper({ back: "back", forward: "forward", slider: "step", number: "step-number", stage: "closure-stage" }, (index) => this.showStep(index));
  }

  get method() {
    return this.choice.value === "plain" ? "plain" : "subsumption";
  }

  /**
   * @param {Focus} focus
   * @param {boolean} keepsPlace
   */
  show(focus, keepsPlace) {
    this.focus = focus;
    this.steps = shownStudies(focus).flatMap((study) => study[this.method].steps.map((_, number) => ({ study, number })));
    byId("closure-notes").replaceChildren(...verdictNotes(focus, (study) => study[this.method].verdict));
    byId("closure-test").textContent = TESTS[this.method];
    this.stepper.start(this.steps.length, keepsPlace);
  }

  /** @param {number} index */
  showStep(index) {
    const place = this.steps.at(index);
    byId("kept-title").hidden = !place;
    if (!place) {
      for (const id of ["step-graphs", "kept", "closure-saving"]) byId(id).replaceChildren();
      byId("step-text").replaceChildren("There is no cycle of calls to show.");
      return;
    }
    const { study, number } = place;
    const { steps } = study[this.method];
    const past = steps.slice(0, number + 1);
    const replaced = new Set(past.flatMap((each) => each.replaced));
    const kept = past.filter((each) => each.kept && !replaced.has(each.path));
    const opening = number === 0 ? openingOf(study, index, this.steps.some((each) => each.study !== study)) : "";
    const ending = number === steps.length - 1 ? [this.ending(study)] : [];
    byId("step-text").replaceChildren(opening, this.fate(study, steps[number], kept), ...ending);
    byId("step-graphs").replaceChildren(...this.equation(study, steps[number]));
    byId("kept").replaceChildren(...kept.map((each) => this.stepCard(study, each)));
    byId("closure-saving").textContent = saving(study);
  }

  /**
   * @param {Study} study
   * @param {ClosureStep} step
   * @param {ClosureStep[]} kept
   * @returns {string}
   */
  fate(study, step, kept) {
    if (!step.kept) {
      const other = kept.find((each) => isAsWeak(each, step) && (this.method !== "plain" || isAsWeak(step, each)))?.path ?? "an earlier path";
      return `${step.path} is dropped: ${other} has ${this.method === "plain" ? "the same graph" : "a graph that is as weak or weaker"}. `;
    }
    if (this.method === "subsumption") {
      const test = step.descends === undefined ? "" : step.descends ? " A cycle of its arcs has a strict one." : " No cycle of its arcs has a strict one.";
      return `${step.path} is kept${step.replaced.length > 0 ? `, and replaces ${step.replaced.join(", ")}` : ""}.${test} `;
    }
    if (step.from !== step.to) return `${step.path} is new. It is no loop. `;
    if (step.descends === undefined) return `${step.path} is new. It is not idempotent, so it is not tested. `;
    const arc = strictSelfArc(step);
    return `${step.path} is new and idempotent, and has ${arc ? `the strict self-arc ${arcText(study, step, arc)}` : "no strict self-arc"}. `;
  }

  /**
   * @param {Study} study
   * @returns {HTMLElement}
   */
  ending(study) {
    const { omitted, verdict, steps, cycleText } = study[this.method];
    const rest = omitted > 0 ? `${verdict === "unknown" ? "At least " : ""}${omitted} steps are not shown. ` : "";
    if (verdict === "unknown") return verdictSpan(verdict, `${rest}This closure is too large for the page.`);
    if (verdict === "terminates") return verdictSpan(verdict, `${rest}The closure is complete, and every ${this.method === "plain" ? "idempotent graph" : "loop"} descends.`);
    const power = idempotentPower(steps[steps.length - 1]);
    const hidden = power && power > 1 ? ` Taken ${power} times, it is an idempotent graph with no strict self-arc.` : "";
    return verdictSpan(verdict, `${rest}So repeating ${cycleText} does not descend.${hidden}`);
  }

  /**
   * @param {Study} study
   * @param {ClosureStep} step
   * @returns {HTMLElement}
   */
  stepCard(study, step) {
    const cycle = (step.descends && descendingCycle(step)) || [];
    const made = card(graphTitle(study, step.path, step), drawGraphs(study, [step], { glows: (_, arc) => cycle.includes(arc) }));
    if (step.descends === undefined) return made;
    const isIdempotent = idempotentPower(step) === 1;
    made.classList.toggle("idempotent", isIdempotent);
    made.classList.toggle("fails", !step.descends);
    made.append(element("small", {}, `${isIdempotent ? "idempotent, " : ""}${step.descends ? "descends" : "does not descend"}`));
    return made;
  }

  /**
   * The shorter path, then the last call, equals this step's graph.
   * @param {Study} study
   * @param {ClosureStep} step
   * @returns {HTMLElement[]}
   */
  equation(study, step) {
    const calls = step.calls.map((c) => study.calls[c]);
    const last = calls.pop();
    if (!last || calls.length === 0) return [this.stepCard(study, step)];
    const before = /** @type {Graph[]} */ (calls).reduce(compose);
    return [
      card(calls.map(({ name }) => name).join(" "), drawGraphs(study, [before])),
      element("span", { class: "operator", title: "then" }, ";"),
      card(last.name, drawGraphs(study, [last])),
      element("span", { class: "operator" }, "="),
      this.stepCard(study, step),
    ];
  }
}

/**
 * @param {Study} study
 * @returns {string}
 */
function saving({ plain, subsumption }) {
  const count = (/** @type {Study["plain"]} */ { isCut, explored }) => (isCut ? "too many graphs to count" : `${explored} ${explored === 1 ? "graph" : "graphs"}`);
  const saved = plain.explored - subsumption.explored;
  const result = plain.isCut || subsumption.isCut ? "" : saved > 0 ? `, which saves ${saved}` : ", which saves nothing here";
  return `To its end, the plain closure builds ${count(plain)}, and subsumption builds ${count(subsumption)}${result}.`;
}
