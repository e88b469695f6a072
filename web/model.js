// The mathematics of the page: composition, threads and the loop test. Nothing here touches the document.

/**
 * @typedef {{from: number, to: number, strict: boolean}} Arc
 * @typedef {{name: string, parameters: string[]}} Signature
 * @typedef {{from: number, to: number, arcs: Arc[]}} Graph
 * @typedef {Graph & {name: string, text: string}} Call
 * @typedef {Graph & {path: string, calls: number[], kept: boolean, fate: string, replaced: string[],
 *   descends?: boolean}} ClosureStep
 * @typedef {{name: string, verdict: string, functions: Signature[], calls: Call[], impossible: string[],
 *   closure: ClosureStep[], omitted: number, closureVerdict: string, cycle: number[], rankTwo?: RankTwo}} Layer
 * @typedef {{call: number, doomed: number[], owing: number[]}} RankState
 * @typedef {{number: number, transposed: boolean, count: number, states: RankState[]}} Round
 * @typedef {{verdict: string, omitted: number, flow?: number, descent?: number, rounds: Round[]}} RankTwo
 * @typedef {{file: string, verdict: string, explanation: string, firstLayer: number,
 *   source: {text: string, call?: string}[], layers: Layer[], pictures: string[]}} PageData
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
 * @param {Layer} layer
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
