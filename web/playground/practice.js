// The student answers a question about the text, and `descent mark` judges that.
import { byId, element, verdictSpan } from "../draw.js";
import { answerTo, failure } from "./api.js";
import { FORMS, noWork } from "./forms.js";
import { withoutTask } from "./texts.js";

/**
 * @import { Focus } from "../model.js"
 * @import { Draft } from "./api.js"
 * @import { Task } from "./texts.js"
 * @typedef {{message: string, call?: string, counterexample?: string, missing_arc?: string}} Remark
 * @typedef {{mark: string, remarks: Remark[], error?: {message: string, hint?: string}}} Marking
 */

/** @type {Record<string, [string, string]>} */
const GRADES = { right: ["terminates", "Right."], wrong: ["loops", "Not yet."], unknown: ["unknown", "descent cannot tell."] };

/**
 * An arc that is missing is a part of the answer, so it is shown only on request.
 * @param {Marking} marking
 * @returns {HTMLElement[]}
 */
function markingParts({ mark, remarks, error }) {
  if (error) return [element("p", {}, verdictSpan("unknown", "This cannot be read:"), ` ${error.message}${error.hint ? ` (${error.hint})` : ""}.`)];
  const isHint = (/** @type {Remark} */ remark) => remark.missing_arc !== undefined;
  const list = (/** @type {Remark[]} */ some) => element("ul", {}, ...some.map(({ call, message }) => element("li", {}, call ? `${call}: ${message}` : message)));
  const hints = remarks.filter(isHint);
  return [
    element("p", {}, verdictSpan(...GRADES[mark])),
    list(remarks.filter((remark) => !isHint(remark))),
    ...(hints.length > 0 ? [element("details", {}, element("summary", {}, "Show a hint"), list(hints))] : []),
  ];
}

export class Practice {
  constructor() {
    this.kind = /** @type {HTMLSelectElement} */ (byId("practice-kind"));
    this.abstraction = /** @type {HTMLSelectElement} */ (byId("practice-abstraction"));
    this.work = noWork();
    this.request = new AbortController();
    /** @type {Draft} */
    this.draft = { format: "fun", text: "" };
    /**
     * While its answer is hidden, an exercise says what is asked.
     * @type {Task | undefined}
     */
    this.setTask = undefined;
    /** @type {Focus | undefined} */
    this.focus = undefined;
    this.read = () => "";
    for (const choice of [this.kind, this.abstraction]) choice.addEventListener("change", () => this.rebuild());
    byId("practice-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.mark();
    });
  }

  /** For another text. */
  forget() {
    this.work = noWork();
    this.focus = undefined;
    this.abstraction.value = "";
  }

  /**
   * @param {Draft} draft
   * @param {Task | undefined} hidden
   */
  setText(draft, hidden) {
    this.draft = draft;
    this.setTask = hidden;
    this.withdraw();
    byId("practice-choices").hidden = hidden !== undefined;
    if (hidden) [this.kind.value, this.abstraction.value] = [hidden.kind, hidden.abstraction ?? ""];
  }

  /** @returns {Task} */
  task() {
    if (this.setTask || !this.focus) return this.setTask ?? { kind: this.kind.value };
    const { data, isWhole, recursions } = this.focus;
    const isOfAll = isWhole || this.kind.value === "loop";
    return {
      kind: this.kind.value,
      abstraction: byId("practice-abstraction-choice").hidden ? undefined : this.abstraction.value || undefined,
      recursion: isOfAll ? undefined : data.layers[0].functions[recursions[0].functions[0]].name,
    };
  }

  /** @param {Focus} focus */
  show(focus) {
    this.focus = focus;
    for (const option of this.kind.options) option.disabled = !focus.data.isProgram && ["graphs", "loop"].includes(option.value);
    if (this.kind.selectedOptions[0].disabled && !this.setTask) this.kind.value = "closure";
    this.rebuild();
  }

  rebuild() {
    if (!this.focus) return;
    const { data } = this.focus;
    byId("practice-abstraction-choice").hidden = data.layers.length === 1 || !["graphs", "closure"].includes(this.kind.value);
    const { kind, abstraction = "", recursion } = this.task();
    const recursions = data.recursions.filter(({ functions, isBuiltIn }) =>
      recursion === undefined ? !isBuiltIn : functions.some((f) => data.layers[0].functions[f].name === recursion));
    const rebuild = () => {
      this.rebuild();
      byId("practice-mark").focus();
    };
    const form = FORMS[kind]({ focus: { ...this.focus, recursions }, abstraction, work: this.work, onChange: () => this.withdraw(), rebuild });
    this.read = form.read;
    this.withdraw();
    byId("practice-answer").replaceChildren(...(recursions.length > 0 ? form.parts : [element("p", {}, "There is no recursion to ask about.")]));
  }

  /** A mark stands only beside the answer that it is for. */
  withdraw() {
    this.request.abort();
    byId("practice-result").replaceChildren();
    delete byId("practice-result").dataset.mark;
    for (const card of byId("practice-answer").querySelectorAll(".fails")) card.classList.remove("fails");
  }

  async mark() {
    this.withdraw();
    const { signal } = (this.request = new AbortController());
    const result = byId("practice-result");
    result.replaceChildren(element("p", { class: "help" }, "Marking…"));
    try {
      /** @type {Marking} */
      const marking = await answerTo("mark", withoutTask(this.draft), { signal, firstLine: this.read(), flags: this.task(), needs: "mark" });
      result.dataset.mark = marking.mark;
      result.replaceChildren(...markingParts(marking));
      for (const card of byId("practice-answer").querySelectorAll(".card")) {
        card.classList.toggle("fails", marking.remarks.some(({ call, counterexample }) => counterexample && call === card.getAttribute("data-call")));
      }
    } catch (error) {
      if (signal.aborted) return;
      result.replaceChildren(element("p", {}, ...failure("It cannot be marked", error, () => this.mark())));
    }
    result.scrollIntoView({ block: "nearest" });
  }
}
