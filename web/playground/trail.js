// Which text belongs to each entry of the browser's history, so that Back and reload bring it again. The entry of a link
// has it in its address. That of an edited text has the key under which it is kept, and any other has its code.
import { keepEdited, keepOnce, keptAt, newKey } from "./keeping.js";
import { decode, encode } from "./links.js";

/** @import { Draft } from "./api.js" */

export const isAtLink = () => location.hash.includes("/");

export class Trail {
  constructor() {
    /**
     * Of the text that this page is editing. The first edit of any other makes a new one, and leaves that as it was.
     * @type {string | undefined}
     */
    this.key = undefined;
  }

  /** @returns {Draft | undefined} that of the present entry, unless it has none or is a damaged link */
  arrive() {
    this.key = undefined;
    if (!isAtLink()) return history.state?.key ? keptAt(history.state.key) : decode(history.state?.code ?? "");
    const linked = decode(location.hash.slice(1));
    if (linked) keepOnce(linked);
    return linked;
  }

  /**
   * For an entry that has no text yet.
   * @param {Draft} draft
   */
  settle(draft) {
    history.replaceState({ code: encode(draft) }, "");
  }

  /** @param {Draft} draft */
  goTo(draft) {
    this.key = undefined;
    history.pushState({ code: encode(draft) }, "", location.pathname);
  }

  /**
   * @param {Draft} draft
   * @param {boolean} isAnother whether nothing is left of the text before it
   * @returns {boolean} false if the browser does not keep it
   */
  edit(draft, isAnother) {
    if (isAtLink()) this.goTo(draft);
    const key = (this.key = isAnother ? newKey() : (this.key ?? newKey()));
    const isKept = keepEdited(key, draft);
    if (!isKept || draft.text === "") this.settle(draft);
    else if (history.state?.key !== key) history.replaceState({ key }, "");
    return isKept;
  }
}
