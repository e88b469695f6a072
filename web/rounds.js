// Replays the rounds of the rank-2 solver, beside the two automata that it compares.
import { byId, card, element, enable, picture, verdictSpan } from "./draw.js";

/** @import { Layer, RankState, RankTwo, Round } from "./model.js" */

/** @type {Record<string, string>} */
const ENDINGS = {
  terminates: "Every endless call sequence has a descending thread.",
  "no-descent": "Some states are left for good: a call sequence has no descending thread.",
  unknown: "No failing sequence has rank 2. These graphs are not reverse-deterministic, so one of higher rank might.",
};

export class RoundPlayer {
  /** @param {Layer} layer */
  constructor(layer) {
    this.layer = layer;
    this.index = 0;
    byId("round-back").addEventListener("click", () => this.show(this.index - 1));
    byId("round-forward").addEventListener("click", () => this.show(this.index + 1));
  }

  /**
   * @param {Layer} layer
   * @param {string[]} pictures
   */
  setLayer(layer, pictures) {
    this.layer = layer;
    const automaton = (/** @type {string} */ title, /** @type {number | undefined} */ number, /** @type {string} */ help) =>
      card(title, number === undefined ? element("p", {}, "too large to draw") : picture(pictures[number], title), element("small", {}, help));
    const flow = automaton("Flow automaton", layer.rankTwo?.flow, "accepts every endless call sequence");
    const descent = automaton("Descent automaton", layer.rankTwo?.descent, "follows a thread: i/1 is parameter i just after a strict arc, and i/0 after a weak one");
    byId("automata").replaceChildren(...(layer.rankTwo && layer.calls.length > 0 ? [flow, descent] : []));
    this.show(0);
  }

  /** @param {number} wanted */
  show(wanted) {
    const { rankTwo } = this.layer;
    const rounds = rankTwo?.rounds ?? [];
    this.index = Math.max(0, Math.min(wanted, rounds.length - 1));
    enable(byId("round-back"), this.index > 0);
    enable(byId("round-forward"), this.index < rounds.length - 1);
    byId("round-number").textContent = rounds.length > 0 ? `${this.index + 1} of ${rounds.length}` : "";
    const round = rounds.at(this.index);
    byId("round-states").replaceChildren(...(round?.states.map((state) => this.stateCard(round, state)) ?? []));
    byId("round-text").replaceChildren(...(rankTwo ? this.words(rankTwo, round) : ["These graphs are too large to follow by hand."]));
  }

  /**
   * @param {RankTwo} rankTwo
   * @param {Round | undefined} round
   * @returns {(Node | string)[]}
   */
  words(rankTwo, round) {
    if (!round) return ["No call lies on a cycle."];
    const left = ["no state is left", "one state is left"][round.count] ?? `${round.count} states are left`;
    const shown = round.states.length < round.count ? `, of which ${round.states.length} are shown` : "";
    const start = `Round ${round.number}${round.transposed ? ", on the transposed graphs" : ""}: ${left}${shown}. `;
    if (this.index < rankTwo.rounds.length - 1) return [start];
    const rest = rankTwo.omitted > 0 ? `${rankTwo.omitted} more rounds are not shown. ` : "";
    return [start, verdictSpan(rankTwo.verdict, rest + ENDINGS[rankTwo.verdict])];
  }

  /**
   * @param {Round} round
   * @param {RankState} state
   * @returns {HTMLElement}
   */
  stateCard(round, { call, doomed, owing }) {
    const next = this.layer.calls[call];
    const { name, parameters } = this.layer.functions[round.transposed ? next.to : next.from];
    const rows = parameters.map((parameter, p) => {
      const role = owing.includes(p) ? "owing" : doomed.includes(p) ? "doomed" : "free";
      return element("tr", { class: role }, element("th", { scope: "row" }, parameter), element("td", {}, role === "owing" ? "doomed, owing" : role));
    });
    return card(`${name}, going on by ${next.name}`, element("table", { class: "state" }, ...rows));
  }
}
