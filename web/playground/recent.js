// The list of recent texts.
import { byId, element } from "../draw.js";
import { forget, keptTexts } from "./keeping.js";
import { encode } from "./links.js";

/** @import { Draft } from "./api.js" */

const LONGEST_TITLE = 80;

/** @type {Record<string, string>} */
const LANGUAGES = { fun: "Program", scg: "Graph problem", smt2: "SMT-LIB" };

/** @param {string} text */
const titleOf = (text) => text.trim().slice(0, LONGEST_TITLE).replace(/\s+/g, " ") || "(blank)";

/** @param {(draft: Draft) => void} reopen */
export function listRecent(reopen) {
  const seen = new Set();
  const distinct = keptTexts().filter((kept) => seen.size < seen.add(encode(kept)).size);
  byId("recent").hidden = distinct.length === 0;
  byId("recent-count").textContent = String(distinct.length);
  byId("recent-texts").replaceChildren(...distinct.map((kept) => {
    const title = titleOf(kept.text);
    const opener = element("button", { type: "button", class: "text" }, title);
    const remover = element("button", { type: "button", "aria-label": `Forget ${title}` }, "Forget");
    opener.addEventListener("click", () => reopen(kept));
    remover.addEventListener("click", () => {
      if (!confirm(`Forget this text for good?\n\n${title}`)) return;
      forget(kept);
      listRecent(reopen);
      byId("recent").querySelector("summary")?.focus();
    });
    const when = new Date(kept.time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
    return element("li", {}, opener, element("span", { class: "help" }, `${LANGUAGES[kept.format]}, ${when}`), remover);
  }));
}
