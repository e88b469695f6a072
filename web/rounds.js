// Replays the rounds of the rank-2 solver, beside the two automata that it compares.
import { byId, card, element, picture, verdictSpan } from "./draw.js";
import { openingOf, shownStudies } from "./model.js";
import { verdictNotes } from "./notes.js";
import { Stepper } from "./stepper.js";

/** @import { Focus, RankState, RankTwo, Round, Study } from "./model.js" */

/**
 * @param {RankTwo} rankTwo
 * @returns {string}
 */
function endingOfRounds({ verdict, isCut, cycleText }) {
  if (verdict === "terminates") return "Every endless call sequence has a descending thread.";
  if (verdict === "no-descent") return `Some states are left for good: the call sequence ${cycleText}, repeated for ever, has no descending thread.`;
  if (isCut) return "The search is too long for the page.";
  return "No failing sequence has rank 2. These graphs are not reverse-deterministic, so one of higher rank might.";
}

/**
 * @param {Study} study
 * @param {Round} round
 * @param {RankState} state
 * @returns {HTMLElement}
 */
function stateCard(study, round, { call, doomed, owing }) {
  const next = study.calls[call];
  const { name, parameters } = study.functions[round.transposed ? next.to : next.from];
  const rows = parameters.map((parameter, p) => {
    const role = owing.includes(p) ? "owing" : doomed.includes(p) ? "doomed" : "free";
    return element("tr", { class: role }, element("th", { scope: "row" }, parameter), element("td", {}, role === "owing" ? "doomed, owing" : role));
  });
  return card(`${name}, going on by ${next.name}`, element("table", { class: "state" }, ...rows));
}

export class RoundPlayer {
  constructor() {
    /** @type {string[]} */
    this.pictures = [];
    /**
     * A study that is too large has one entry, without a round.
     * @type {{study: Study, number: number}[]}
     */
    this.rounds = [];
    this.stepper = new Stepper({ back: "round-back", forward: "round-forward", slider: "round", number: "round-number", stage: "rounds-stage" }, (index) => this.showRound(index));
  }

  /**
   * @param {Focus} focus
   * @param {boolean} keepsPlace
   */
  show(focus, keepsPlace) {
    this.pictures = focus.data.pictures;
    this.rounds = shownStudies(focus).flatMap((study) => Array.from({ length: study.rankTwo?.rounds.length || 1 }, (_, number) => ({ study, number })));
    byId("rounds-notes").replaceChildren(...verdictNotes(focus, (study) => study.rankTwo?.verdict ?? "unknown"));
    this.stepper.start(this.rounds.length, keepsPlace);
  }

  /** @param {number} index */
  showRound(index) {
    const place = this.rounds.at(index);
    const rankTwo = place?.study.rankTwo;
    const round = place && rankTwo?.rounds.at(place.number);
    const opening = place?.number === 0 ? openingOf(place.study, index, this.rounds.some(({ study }) => study !== place.study)) : "";
    byId("automata").replaceChildren(...(rankTwo ? this.automata(rankTwo) : []));
    if (!place || !rankTwo || !round) {
      byId("round-states").replaceChildren();
      byId("round-text").replaceChildren(opening, place ? "These graphs are too large to follow by hand." : "There is no cycle of calls to show.");
      return;
    }
    const left = ["no state is left", "one state is left"][round.count] ?? `${round.count} states are left`;
    const shown = round.states.length < round.count ? `, of which ${round.states.length} are shown` : "";
    const words = `Round ${round.number}${round.transposed ? ", on the transposed graphs" : ""}: ${left}${shown}. `;
    const rest = rankTwo.omitted > 0 ? `${rankTwo.omitted} more rounds are not shown. ` : "";
    const ending = place.number === rankTwo.rounds.length - 1 ? [verdictSpan(rankTwo.verdict, rest + endingOfRounds(rankTwo))] : [];
    byId("round-states").replaceChildren(...round.states.map((state) => stateCard(place.study, round, state)));
    byId("round-text").replaceChildren(opening, words, ...ending);
  }

  /**
   * @param {RankTwo} rankTwo
   * @returns {HTMLElement[]}
   */
  automata({ flow, descent }) {
    const automaton = (/** @type {string} */ title, /** @type {number | undefined} */ number, /** @type {string} */ help) =>
      card(title, picture(this.pictures, number, title), element("small", {}, help));
    return [
      automaton("Flow automaton", flow, "accepts every endless call sequence"),
      automaton("Descent automaton", descent, "follows a thread: in the state “> x”, a strict arc has just led it to x, and in “>= x” a weak one"),
    ];
  }
}
