// The mathematics of the page: composition, threads and the loop test. Nothing here touches the document.

/**
 * @typedef {{from: number, to: number, strict: boolean}} Arc
 * @typedef {{name: string, parameters: string[]}} Signature
 * @typedef {{from: number, to: number, arcs: Arc[]}} Graph
 * @typedef {Graph & {name: string, text: string}} Call
 * @typedef {{functions: Signature[], calls: Call[]}} Graphs
 * @typedef {Graphs & {name: string, verdict: string, impossible: string[]}} Layer The graphs of one abstraction.
 *
 * @typedef {{verdict: string, isCut: boolean, omitted: number, explored: number, cycle: number[], cycleText: string}} Solved
 * @typedef {Graph & {path: string, calls: number[], kept: boolean, replaced: string[], descends?: boolean}} ClosureStep
 * @typedef {Solved & {steps: ClosureStep[]}} Closure
 * @typedef {{call: number, doomed: number[], owing: number[]}} RankState
 * @typedef {{number: number, transposed: boolean, count: number, states: RankState[]}} Round
 * @typedef {Solved & {flow?: number, descent?: number, rounds: Round[]}} RankTwo
 * @typedef {Graphs & {isReverseDeterministic: boolean, plain: Closure, subsumption: Closure, rankTwo?: RankTwo}} Study
 *   What three solvers do with strongly connected graphs.
 *
 * @typedef {{name: string, functions: number[], written: number[], verdict: string, reason: string, isProved: boolean, isBuiltIn: boolean,
 *   firstLayer: number, gains: string[], facts: string[], callGraph?: number, layers: {proves: boolean, studies?: number[]}[]}} Recursion
 * @typedef {{file: string, verdict: string, isProgram: boolean, limit?: string, explanation: {text: string, recursion?: number}[],
 *   source: {text: string, call?: string}[], layers: Layer[], recursions: Recursion[], studies: Study[], pictures: string[],
 *   callGraph?: number}} PageData
 * @typedef {{data: PageData, layer: number, recursions: Recursion[], isWhole: boolean}} Focus What the views are about.
 */

/**
 * @param {Graph} first
 * @param {Graph} second
 * @returns {Graph}
 */
export function compose(first, second) {
  /** @type {Map<string, Arc>} */
  const arcs = new Map();
  for (const a of first.arcs) {
    for (const b of second.arcs.filter((arc) => arc.from === a.to)) {
      const key = `${a.from} ${b.to}`;
      arcs.set(key, { from: a.from, to: b.to, strict: a.strict || b.strict || Boolean(arcs.get(key)?.strict) });
    }
  }
  return { from: first.from, to: second.to, arcs: [...arcs.values()].sort((a, b) => a.from - b.from || a.to - b.to) };
}

/**
 * Whether the second has all the arcs of the first, between the same functions.
 * @param {Graph} weak
 * @param {Graph} strong
 * @returns {boolean}
 */
export function isAsWeak(weak, strong) {
  const isIn = (/** @type {Arc} */ a) => strong.arcs.some((b) => a.from === b.from && a.to === b.to && (b.strict || !a.strict));
  return weak.from === strong.from && weak.to === strong.to && weak.arcs.every(isIn);
}

/** A loop of many parameters may take millions of turns. */
const MOST_TURNS = 60;

/**
 * How many times a loop must be taken for its graph to be idempotent.
 * @param {Graph} loop
 * @returns {number | undefined}
 */
export function idempotentPower(loop) {
  for (let power = loop, times = 1; times <= MOST_TURNS; power = compose(power, loop), times++) {
    const square = compose(power, power);
    if (isAsWeak(power, square) && isAsWeak(square, power)) return times;
  }
  return undefined;
}

/**
 * A shortest path along edges, which is empty if it starts at its goal.
 * @template {{from: number, to: number}} Edge
 * @param {Edge[]} edges
 * @param {number} start
 * @param {number} goal
 * @returns {Edge[] | undefined}
 */
export function shortestPath(edges, start, goal) {
  /** @type {Map<number, Edge[]>} */
  const paths = new Map([[start, []]]);
  for (const [node, path] of paths) {
    if (node === goal) return path;
    for (const edge of edges) {
      if (edge.from === node && !paths.has(edge.to)) paths.set(edge.to, [...path, edge]);
    }
  }
  return undefined;
}

/**
 * A shortest cycle of arcs with a strict one. Repeating the loop descends exactly if there is one.
 * @param {Graph} loop
 * @returns {Arc[] | undefined}
 */
export function descendingCycle(loop) {
  const cycles = loop.arcs.flatMap((arc) => {
    const back = arc.strict ? shortestPath(loop.arcs, arc.to, arc.from) : undefined;
    return back ? [[arc, ...back]] : [];
  });
  return cycles.sort((a, b) => a.length - b.length)[0];
}

/**
 * For each call, its arcs that lie on a thread from the first call to the last.
 * @param {Graph[]} calls
 * @returns {Set<Arc>[]}
 */
export function unbrokenArcs(calls) {
  const kept = calls.map((call) => call.arcs);
  for (let i = 1; i < kept.length; i++) kept[i] = kept[i].filter((b) => kept[i - 1].some((a) => a.to === b.from));
  for (let i = kept.length - 2; i >= 0; i--) kept[i] = kept[i].filter((a) => kept[i + 1].some((b) => a.to === b.from));
  return kept.map((arcs) => new Set(arcs));
}

/**
 * One thread through the calls that gives an arc of their composition.
 * @param {Graph[]} calls
 * @param {Arc} composed
 * @returns {Arc[]}
 */
export function threadBehind(calls, composed) {
  /** @type {{at: number, strict: boolean, arcs: Arc[]}[]} */
  let threads = [{ at: composed.from, strict: false, arcs: [] }];
  for (const call of calls) {
    const longer = threads.flatMap(({ at, strict, arcs }) =>
      call.arcs
        .filter((arc) => arc.from === at)
        .map((arc) => ({ at: arc.to, strict: strict || arc.strict, arcs: [...arcs, arc] })),
    );
    threads = [...new Map(longer.map((thread) => [`${thread.at} ${thread.strict}`, thread])).values()];
  }
  return threads.find(({ at, strict }) => at === composed.to && strict === composed.strict)?.arcs ?? [];
}

/**
 * @param {Graphs} layer
 * @param {Graph} graph
 * @param {Arc} arc
 * @returns {string}
 */
export function arcText(layer, graph, arc) {
  const from = layer.functions[graph.from].parameters[arc.from];
  return `${from} ${arc.strict ? ">" : "≥"} ${layer.functions[graph.to].parameters[arc.to]}′`;
}

/**
 * The arcs of a call that the abstraction before lacks, or has only as weak ones. Nodes match by name.
 * @param {Layer} layer
 * @param {Layer | undefined} before
 * @param {Call} call
 * @returns {Set<Arc>}
 */
export function gainedArcs(layer, before, call) {
  const old = before?.calls.find(({ name }) => name === call.name);
  if (!before || !old) return new Set();
  const known = new Set(old.arcs.flatMap((arc) => [arc, { ...arc, strict: false }]).map((a) => arcText(before, old, a)));
  return new Set(call.arcs.filter((arc) => !known.has(arcText(layer, call, arc))));
}

/**
 * @param {Focus} focus
 * @param {Layer} layer
 * @returns {Call[]}
 */
export function callsIn({ isWhole, recursions }, layer) {
  return isWhole ? layer.calls : layer.calls.filter(({ from, to }) => recursions.some(({ functions }) => functions.includes(from) && functions.includes(to)));
}

/**
 * Calls that cannot happen may leave a recursion with several parts, or with none.
 * @param {Focus} focus
 * @param {Recursion} recursion
 * @returns {Study[] | undefined} nothing if the page had no room or time for them
 */
export const studiesOf = ({ data, layer }, recursion) => recursion.layers[layer].studies?.map((number) => data.studies[number]);

/** @param {Focus} focus */
export const shownStudies = (focus) => focus.recursions.flatMap((recursion) => studiesOf(focus, recursion) ?? []);

/**
 * For the first step of a study.
 * @param {Study} study
 * @param {number} index of that step among all that are shown
 * @param {boolean} hasOthers
 * @returns {string}
 */
export function openingOf(study, index, hasOthers) {
  return hasOthers ? `${index === 0 ? "The first recursion is" : "A new recursion begins:"} ${study.functions.map(({ name }) => name).join(", ")}. ` : "";
}
