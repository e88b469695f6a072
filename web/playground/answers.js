// All that is asked about one version of the text. An edit cancels it, so that a stale answer can never be shown.
import { byId, element, verdictSpan } from "../draw.js";
import { Views } from "../views.js";
import { ask, findingsOn } from "./api.js";
import { abstractionTables, chainOfCalls, findingItems } from "./panels.js";

/** @import { Draft } from "./api.js" */
/** @import { Editor } from "./editor.js" */

/** The checker waits until the typing has really stopped, to spare a shared server. */
const MILLISECONDS_BEFORE_CHECKER = 700;

/** @type {Views | undefined} */
let views;

/** @param {unknown} error */
export const wordsOf = (error) => (error instanceof Error ? error.message : String(error));

export class Answers {
  /**
   * @param {Draft} draft
   * @param {Editor} editor
   */
  constructor(draft, editor) {
    this.draft = draft;
    this.editor = editor;
    this.controller = new AbortController();
    this.runs = new AbortController();
    /** @type {Map<string, Promise<void>>} */
    this.requests = new Map();
    this.tab = "";
  }

  cancel() {
    this.controller.abort();
    this.runs.abort();
  }

  /**
   * @param {string} job
   * @param {AbortSignal} signal
   * @param {string} [firstLine]
   */
  async json(job, signal = this.controller.signal, firstLine = undefined) {
    const answer = await (await ask(job, this.draft, signal, firstLine)).json();
    signal.throwIfAborted();
    if (answer.verdict === "error") throw new Error(answer.line && answer.file === "-" ? `line ${answer.line}: ${answer.message}` : answer.message);
    if (answer.limit && !answer.result && !answer.functions) throw new Error(`the ${answer.limit} limit was reached`);
    return answer;
  }

  async findVerdicts() {
    const { signal } = this.controller;
    let verdict = "";
    try {
      for await (const findings of findingsOn(this.draft, signal)) {
        signal.throwIfAborted();
        verdict = byId("verdict").dataset.verdict = findings.verdict;
        byId("verdict").textContent = verdict || "working…";
        byId("findings").replaceChildren(...findingItems(findings, this.editor, () => !signal.aborted));
        byId("findings").classList.remove("stale");
        this.editor.mark(findings);
      }
    } catch (error) {
      if (signal.aborted) return;
      byId("verdict").textContent = "no answer";
      byId("findings").replaceChildren(element("li", {}, `There is no answer: ${wordsOf(error)}.`));
      byId("findings").classList.remove("stale");
      this.editor.mark(undefined);
      return;
    }
    if (verdict !== "error" && verdict !== "unknown") setTimeout(() => signal.aborted || this.confirm(verdict), MILLISECONDS_BEFORE_CHECKER);
  }

  /** @param {string} verdict */
  async confirm(verdict) {
    const place = byId("confirmation");
    place.textContent = "The separate checker is at work…";
    try {
      const answer = await this.json("verify");
      if (!answer.confirmed || answer.verdict !== verdict) throw new Error(answer.message ?? "it was not reached in time");
      place.replaceChildren(verdictSpan("terminates", "✓"), " The separate checker confirms this verdict.");
    } catch (error) {
      if (!this.controller.signal.aborted) place.textContent = `The checker has not confirmed this verdict: ${wordsOf(error)}.`;
    }
  }

  /**
   * Panels are filled only when they are looked at.
   * @param {string} tab
   */
  async fill(tab) {
    this.tab = tab;
    const panel = byId(`${tab}-panel`);
    const job = panel.dataset.sections ? "views" : tab;
    const hasLayers = job === "views" && tab !== "why";
    const show = (/** @type {boolean} */ isShown, /** @type {string} */ note) => {
      if (this.tab !== tab || this.controller.signal.aborted) return;
      panel.hidden = !isShown;
      panel.classList.toggle("stale", note !== "");
      byId("layer-holder").hidden = !isShown || !hasLayers;
      byId("panel-note").textContent = isShown ? "" : note;
    };
    if (job !== "views" && job !== "compare") return show(true, "");
    show(job === "views" ? views !== undefined : panel.hasChildNodes(), "Working…");
    const request = this.requests.get(job) ?? this.json(job).then((answer) => {
      if (job === "compare") panel.replaceChildren(...abstractionTables(answer));
      else if (views) views.show(answer);
      else views = new Views(answer);
    });
    this.requests.set(job, request);
    await request.then(() => show(true, ""), (error) => {
      this.requests.delete(job);
      show(false, `There is nothing to show: ${wordsOf(error)}.`);
    });
  }

  /** @param {string} call */
  async run(call) {
    this.runs.abort();
    const { signal } = (this.runs = new AbortController());
    byId("run-result").replaceChildren(element("p", { class: "help" }, "Running…"));
    const shown = await this.json("run", signal, call).then(chainOfCalls, (error) => [element("p", {}, `It cannot be run: ${wordsOf(error)}.`)]);
    if (!signal.aborted) byId("run-result").replaceChildren(...shown);
  }
}
