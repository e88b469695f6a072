// Talks to the server.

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

/**
 * A server that is busy is asked again.
 * @param {string} job
 * @param {Draft} draft
 * @param {AbortSignal | undefined} signal
 * @param {string} [firstLine]
 * @returns {Promise<Response>}
 */
export async function ask(job, { format, text }, signal, firstLine) {
  const body = firstLine === undefined ? text : `${firstLine}\n${text}`;
  for (let tries = 1; ; tries++) {
    const response = await fetch(`api/${job}?format=${format}`, { method: "POST", body, signal }).catch(() => {
      throw new Error("the server cannot be reached");
    });
    if (response.ok) return response;
    if (!response.headers.has("Retry-After") || tries === MOST_TRIES) throw new Error((await response.text()).trim());
    await new Promise((resolve) => setTimeout(resolve, 1000 * (1 + Math.random())));
  }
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
  const { body } = await ask("findings", { ...draft, text: draft.text.replace(/^\uFEFF/, " ") }, signal, memo);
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
