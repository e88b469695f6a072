// The code of a text, in links and in storage. It is `1/FORMAT/TEXT/end`, with the text's UTF-8 in base64url; the 1 is the version.

/** @import { Draft } from "./api.js" */

/**
 * @param {Draft} draft
 * @returns {string}
 */
export function encode({ format, text }) {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  return `1/${format}/${btoa(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}/end`;
}

/**
 * The last word shows that a link has not been cut short on its way.
 * @param {string} code
 * @returns {Draft | undefined} nothing if it is damaged
 */
export function decode(code) {
  const parts = /^1\/(fun|scg|smt2)\/([\w-]*)\/end$/.exec(code);
  if (!parts) return undefined;
  try {
    const bytes = Uint8Array.from(atob(parts[2].replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    return { format: parts[1], text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    return undefined;
  }
}
