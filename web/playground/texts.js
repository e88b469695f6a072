// What the playground reads off a text by itself.

/**
 * @import { Draft } from "./api.js"
 * @typedef {{kind: string, abstraction?: string, recursion?: string}} Task
 */

/** docs/teaching.md gives its meaning. */
const TASK_LINE = /^[ \t]*[#;][ \t]*exercise:[ \t]*(graphs|closure|ranking|loop)(?:[ \t]+abstraction=(\S+))?(?:[ \t]+recursion=(.*?))?[ \t]*$/m;

/** @type {[string, RegExp][]} */
const BEGINNINGS = [
  ["smt2", /^\(\s*(set-|define-|declare-|assert|prove|push|reset)/],
  ["scg", /^(function|call)\s/],
  ["fun", /^(def|data|private|lemma)\s/],
];

/**
 * @param {string} text
 * @returns {string | undefined} its language, if its first word tells
 */
export function formatOf(text) {
  const start = text.replace(/^[ \t\uFEFF]*[#;].*$/gm, "").trimStart();
  return BEGINNINGS.find(([, beginning]) => beginning.test(start))?.[0];
}

/**
 * A name for its files, without an extension: that of its first function.
 * @param {Draft} draft
 * @returns {string}
 */
export function nameOf({ text }) {
  return /^[ \t]*(?:(?:private\s+)?def|function|\(define-funs?(?:-rec)?)[\s(|"]+([\p{L}\p{N}_-]{1,40})/mu.exec(text)?.[1] ?? "program";
}

/**
 * @param {Draft} draft
 * @returns {Task | undefined}
 */
export function taskOf({ text }) {
  const found = TASK_LINE.exec(text);
  return found ? { kind: found[1], abstraction: found[2], recursion: found[3] } : undefined;
}

/**
 * Its other lines keep their numbers.
 * @param {Draft} draft
 * @returns {Draft}
 */
export const withoutTask = ({ format, text }) => ({ format, text: text.replace(TASK_LINE, "") });

/**
 * @param {Draft} draft
 * @param {Task} task
 * @returns {Draft}
 */
export function withTask({ format, text }, { kind, abstraction, recursion }) {
  const line = `${format === "smt2" ? ";" : "#"} exercise: ${kind}${abstraction ? ` abstraction=${abstraction}` : ""}${recursion ? ` recursion=${recursion}` : ""}`;
  return { format, text: TASK_LINE.test(text) ? text.replace(TASK_LINE, () => line) : `${line}\n${text}` };
}
