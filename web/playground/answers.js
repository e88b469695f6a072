// All that is asked about one version of the text. An edit cancels it, so that a stale answer can never be shown.
import { byId, element, verdictSpan } from "../draw.js";
import { answerTo, failure, findingsOn } from "./api.js";
import { chainOfCalls, findingItems } from "./panels.js";
import { nameOf } from "./texts.js";

/** @import { Views } from "../views.js" */
/** @import { Draft } from "./api.js" */
/** @import { Editor } from "./editor.js" */

/** The checker waits until the typing has really stopped, to spare a shared server. */
const MILLISECONDS_BEFORE_CHECKER = 700;

export class Answers {
  /**
   * @param {Draft} draft
   * @param {Editor} editor
   * @param {Views} views
   */
  constructor(draft, editor, views) {
    this.draft = draft;
    this.editor = editor;
    this.views = views;
    this.controller = new AbortController();
    this.runs = new AbortController();
    /** @type {Promise<void> | undefined} */
    this.viewsShown = undefined;
    this.tab = "";
  }

  cancel() {
    this.controller.abort();
    this.runs.abort();
  }

  async findVerdicts() {
    const { signal } = this.controller;
    const pick = (/** @type {string} */ name) => this.views.pick({ layer: this.views.picked.layer, function: name });
    let verdict = "";
    try {
      for await (const findings of findingsOn(this.draft, signal)) {
        signal.throwIfAborted();
        verdict = byId("verdict").dataset.verdict = findings.verdict;
        byId("verdict").textContent = verdict || "working…";
        byId("findings").replaceChildren(...findingItems(findings, this.editor, () => !signal.aborted, pick));
        byId("findings").classList.remove("stale");
        this.editor.mark(findings);
      }
    } catch (error) {
      if (signal.aborted) return;
      byId("verdict").textContent = "no answer";
      byId("findings").replaceChildren(element("li", {}, ...failure("There is no answer", error, () => this.findVerdicts())));
      byId("findings").classList.remove("stale");
      this.editor.mark(undefined);
      return;
    }
    if (verdict !== "error" && verdict !== "unknown") setTimeout(() => signal.aborted || this.confirm(verdict), MILLISECONDS_BEFORE_CHECKER);
  }

  /** @param {string} verdict */
  async confirm(verdict) {
    const { signal } = this.controller;
    const place = byId("confirmation");
    place.textContent = "The separate checker is at work…";
    try {
      const answer = await answerTo("verify", this.draft, { signal, needs: "confirmed" });
      if (!answer.confirmed || answer.verdict !== verdict) throw new Error(answer.message ?? "it was not reached in time");
      place.replaceChildren(verdictSpan("terminates", "✓"), " The separate checker confirms this verdict.");
    } catch (error) {
      if (!signal.aborted) place.replaceChildren(...failure("The checker has not confirmed this verdict", error, () => this.confirm(verdict)));
    }
  }

  /**
   * Panels are filled only when they are looked at. Until then, those of the same text before an edit stay, greyed out.
   * @param {string} tab
   * @param {boolean} [waits] whether the typing may go on, so that nothing is asked yet
   */
  async fill(tab, waits = false) {
    this.tab = tab;
    const { signal } = this.controller;
    const panel = byId(`${tab}-panel`);
    const choices = panel.dataset.choices;
    const show = (/** @type {boolean} */ isShown, /** @type {(Node | string)[]} */ note) => {
      if (this.tab !== tab || signal.aborted) return;
      panel.hidden = !isShown;
      panel.classList.toggle("stale", note.length > 0);
      panel.inert = note.length > 0;
      byId("choice-holder").hidden = !isShown || choices === undefined;
      byId("choice-holder").dataset.choices = choices;
      byId("panel-note").replaceChildren(...(isShown ? [] : note));
    };
    if (choices === undefined) return show(true, []);
    show(this.views.data !== undefined, ["Working…"]);
    if (waits) return;
    const flags = { title: `${nameOf(this.draft)}.${this.draft.format}` };
    this.viewsShown ??= answerTo("views", this.draft, { signal, flags, needs: "layers" }).then((data) => this.views.show(data));
    await this.viewsShown.then(() => show(true, []), (error) => {
      this.viewsShown = undefined;
      show(false, failure("There is nothing to show", error, () => this.fill(tab)));
    });
  }

  /** @param {string} call */
  async run(call) {
    this.runs.abort();
    const { signal } = (this.runs = new AbortController());
    byId("run-result").replaceChildren(element("p", { class: "help" }, "Running…"));
    const shown = await answerTo("run", this.draft, { signal, firstLine: call, needs: "result" })
      .then(chainOfCalls, (error) => [element("p", {}, ...failure("It cannot be run", error, () => this.run(call)))]);
    if (!signal.aborted) byId("run-result").replaceChildren(...shown);
  }
}
