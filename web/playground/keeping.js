// The texts that the browser keeps. Each has a key of its own, which only one page ever writes, so tabs cannot undo one
// another's work. None is dropped unless the user says so.
import { unlessRefused } from "../draw.js";
import { decode, encode } from "./links.js";

/**
 * @import { Draft } from "./api.js"
 * @typedef {Draft & {key: string, time: number}} Kept
 */

/** The rest of such a key is random, and its value is `TIME CODE`. */
const TEXT_KEY = "descent-text/";
/** The code of what was last edited: in this tab, and in any. */
const DRAFT_KEY = "descent-draft";

export const newKey = () => TEXT_KEY + crypto.getRandomValues(new Uint32Array(3)).join("-");

/**
 * @param {string} key
 * @returns {Kept | undefined}
 */
export function keptAt(key) {
  const [time, code] = unlessRefused(() => localStorage.getItem(key))?.split(" ") ?? [];
  const draft = decode(code ?? "");
  return draft && { ...draft, key, time: Number(time) };
}

/** @returns {Kept[]} the latest first */
export function keptTexts() {
  const keys = unlessRefused(() => Object.keys(localStorage).filter((key) => key.startsWith(TEXT_KEY))) ?? [];
  return keys.flatMap((key) => keptAt(key) ?? []).sort((a, b) => b.time - a.time);
}

/**
 * @param {string} key
 * @param {Draft} draft
 * @returns {boolean} false if the browser refuses
 */
function store(key, draft) {
  return unlessRefused(() => {
    if (draft.text === "") localStorage.removeItem(key);
    else localStorage.setItem(key, `${Date.now()} ${encode(draft)}`);
    return true;
  }) ?? false;
}

/** @param {Draft} draft */
const copiesOf = ({ format, text }) => keptTexts().filter((each) => each.format === format && each.text === text);

/**
 * For a text from elsewhere.
 * @param {Draft} draft
 */
export const keepOnce = (draft) => copiesOf(draft).length > 0 || store(newKey(), draft);

/**
 * @param {string} key
 * @param {Draft} draft
 * @returns {boolean} false if the browser refuses
 */
export function keepEdited(key, draft) {
  if (!store(key, draft)) return false;
  unlessRefused(() => [sessionStorage, localStorage].forEach((storage) => storage.setItem(DRAFT_KEY, encode(draft))));
  return true;
}

/**
 * This tab's and then the latest of any. They join the list if they are not in it, as those of version 1 are not.
 * @returns {Draft[]}
 */
export function takeUpDrafts() {
  const codes = unlessRefused(() => [sessionStorage, localStorage].map((storage) => storage.getItem(DRAFT_KEY))) ?? [];
  const drafts = codes.flatMap((code) => decode(code ?? "") ?? []);
  drafts.forEach(keepOnce);
  return drafts;
}

/** @param {Draft} draft */
export function forget(draft) {
  for (const { key } of copiesOf(draft)) localStorage.removeItem(key);
  for (const storage of [sessionStorage, localStorage]) {
    if (storage.getItem(DRAFT_KEY) === encode(draft)) storage.removeItem(DRAFT_KEY);
  }
}
