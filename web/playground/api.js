// Talks to the server.
import { element } from "../draw.js";

/**
 * @typedef {{line: number, character: number}} Position
 * @typedef {{start: Position, end: Position}} Range
 * @typedef {{range: Range, text: string}} Note
 * @typedef {Note & {concern: string, related: Note[], fix: string, edits: Note[]}} Mark
 * @typedef {Note & {verdict: string, details: string[], marks: Mark[]}} FunctionFindings
 * @typedef {{verdict: string, final: boolean, functions: FunctionFindings[], marks: Mark[], units: Note[]}} Findings
 * @typedef {{format: string, text: string}} Draft
 */

const MOST_TRIES = 5;
const LONGEST_MEMO = 500_000;

/** The text has a fault, so asking again would not help. */
class TextError extends Error {}

/**
 * A server that is busy is asked again.
 * @param {string} job
 * @param {Draft} draft
 * @param {{signal?: AbortSignal, firstLine?: string, flags?: Record<string, string | undefined>}} options
 * @returns {Promise<Response>}
 */
export async function ask(job, { format, text }, { signal, firstLine, flags = {} }) {
  const body = firstLine === undefined ? text : `${firstLine}\n${text}`;
  const query = new URLSearchParams(Object.entries({ format, ...flags }).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  for (let tries = 1; ; tries++) {
    const response = await fetch(`api/${job}?${query}`, { method: "POST", body, signal }).catch(() => {
      throw new Error("the server cannot be reached");
    });
    if (response.ok) return response;
    if (!response.headers.has("Retry-After") || tries === MOST_TRIES) throw new Error((await response.text()).trim());
    await new Promise((resolve) => setTimeout(resolve, 1000 * (1 + Math.random())));
  }
}

/**
 * For a job that answers in JSON.
 * @param {string} job
 * @param {Draft} draft
 * @param {Parameters<typeof ask>[2] & {needs: string}} options an answer without that field has been cut short
 */
export async function answerTo(job, draft, options) {
  const answer = await (await ask(job, draft, options)).json();
  options.signal?.throwIfAborted();
  if (answer.verdict === "error") throw new TextError(answer.line && answer.file === "-" ? `line ${answer.line}: ${answer.message}` : answer.message);
  if (!(options.needs in answer)) throw new Error(`the ${answer.limit} limit was reached`);
  return answer;
}

/**
 * Says what has gone wrong, with a button to try again.
 * @param {string} words
 * @param {unknown} error
 * @param {() => void} again
 * @returns {(Node | string)[]}
 */
export function failure(words, error, again) {
  const button = element("button", { type: "button", class: "retry" }, "Try again");
  button.addEventListener("click", again);
  return [`${words}: ${error instanceof Error ? error.message : String(error)}. `, ...(error instanceof TextError ? [] : [button])];
}

/** The server keeps nothing, so the last findings go back to it, and it analyses only what has changed. */
let memo = "";

/**
 * Ever fuller findings, of which the last are final.
 * @param {Draft} draft
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Findings>}
 */
export async function* findingsOn(draft, signal) {
  // A reader drops a byte order mark, but the editor counts it as a column.
  const { body } = await ask("findings", { ...draft, text: draft.text.replace(/^\uFEFF/, " ") }, { signal, firstLine: memo });
  const reader = /** @type {ReadableStream<Uint8Array>} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (unread + piece.value).split("\n");
    unread = lines.pop() ?? "";
    const line = lines.pop();
    if (!line) continue;
    if (line.startsWith("!")) throw new Error(line.slice(1));
    /** @type {Findings} */
    const findings = JSON.parse(line);
    if (findings.final && findings.units.length > 0 && line.length < LONGEST_MEMO) memo = line;
    yield findings;
    if (findings.final) return;
  }
  throw new Error("the analysis has stopped without an answer");
}
