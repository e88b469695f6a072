// The editor: highlighting, and findings marked in place.
import { element, verdictSpan } from "../draw.js";

/** @import { Findings, Mark, Note, Position, Range } from "./api.js" */

const NAME = /[\p{L}_][\p{L}\p{N}_']*/u;
const NUMBER = { regex: /\d+/, token: "number" };
const STRING = { regex: /"(?:[^"\\]|\\.)*"?/, token: "string" };
const MOST_REMARKS = 30;

/** @type {Record<string, string>} */
const BADGES = { terminates: "✓", loops: "✗", unknown: "?", "": "…" };

/** Of several on a line, the first of these is shown. */
const WORST_FIRST = ["loops", "unknown", "", "terminates"];

/** @param {string} words */
const keywords = (words) => ({ regex: new RegExp(`(?:${words.replaceAll(" ", "|")})(?![\\p{L}\\p{N}_'])`, "u"), token: "keyword" });

CodeMirror.defineSimpleMode("fun", {
  start: [
    { regex: /#.*/, token: "comment" },
    keywords("def data if then else let in match with when end as and or not true false private requires ensures decreases shrinks invariant lemma"),
    { regex: /\p{Lu}[\p{L}\p{N}_']*/u, token: "type" },
    { regex: NAME, token: "variable" },
    NUMBER,
    STRING,
    { regex: /'(?:[^'\\]|\\.)'/u, token: "string" },
    { regex: /\\|->/, token: "keyword" },
  ],
});
CodeMirror.defineSimpleMode("scg", {
  start: [{ regex: /#.*/, token: "comment" }, keywords("function call"), { regex: NAME, token: "variable" }, STRING],
});
CodeMirror.defineSimpleMode("smt2", {
  start: [
    { regex: /;.*/, token: "comment" },
    { regex: /(?:(?:define|declare|check|set|get)-[\w-]+|assert|prove|push|pop|ite|let|match|par|lambda|forall|exists|as)(?![^\s()])/, token: "keyword" },
    NUMBER,
    STRING,
    { regex: /\|[^|]*\||[^\s()";]+/, token: "variable" },
  ],
});

/** @param {Position} position */
const place = ({ line, character }) => ({ line, ch: character });

/** @param {Mark} mark */
export const isSevere = ({ concern }) => ["error", "loops", "no-descent"].includes(concern);

export class Editor {
  /** @param {HTMLElement} holder */
  constructor(holder) {
    this.view = CodeMirror(holder, {
      theme: "descent",
      lineNumbers: true,
      lineWrapping: true,
      matchBrackets: true,
      gutters: ["CodeMirror-linenumbers", "badges"],
      screenReaderLabel: "The program",
      // Tab must lead on, or the keyboard could never leave the editor.
      extraKeys: { Tab: false, "Shift-Tab": false },
    });
    /** @type {{clear: () => void}[]} */
    this.marks = [];
  }

  /** @param {Findings | undefined} findings */
  mark(findings) {
    this.view.operation(() => {
      this.marks.splice(0).forEach((each) => each.clear());
      this.view.clearGutter("badges");
      if (!findings) return;
      /** @type {Map<number, Findings["functions"]>} */
      const lines = new Map();
      for (const each of findings.functions) lines.set(each.range.start.line, [...(lines.get(each.range.start.line) ?? []), each]);
      for (const [line, functions] of lines) {
        const worst = WORST_FIRST.find((word) => functions.some(({ verdict }) => verdict === word)) ?? "";
        const badge = verdictSpan(worst, BADGES[worst]);
        badge.classList.add("badge");
        badge.title = functions.flatMap(({ text, verdict, details }) => [`${text}: ${verdict}`, ...details]).join("\n");
        this.view.setGutterMarker(line, "badges", badge);
      }
      [...findings.marks, ...findings.functions.flatMap(({ marks }) => marks)].forEach((mark, number) => {
        const className = isSevere(mark) ? "severe" : "doubtful";
        for (const { range, text } of [mark, ...mark.related]) {
          this.marks.push(this.view.markText(place(range.start), place(range.end), { className, attributes: { title: text } }));
        }
        if (number >= MOST_REMARKS) return;
        const remark = element("div", { class: isSevere(mark) ? "remark" : "remark mild" }, mark.text);
        this.marks.push(this.view.addLineWidget(Math.min(mark.range.end.line, this.view.lastLine()), remark));
      });
    });
  }

  /** @param {Range} range */
  reveal(range) {
    this.view.focus();
    this.view.setSelection(place(range.start), place(range.end));
  }

  /** @param {Note[]} edits in the order of the text */
  apply(edits) {
    this.view.operation(() => {
      for (const { range, text } of [...edits].reverse()) this.view.replaceRange(text, place(range.start), place(range.end));
    });
    this.view.focus();
  }
}
