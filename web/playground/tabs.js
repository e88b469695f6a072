// A row of tabs that works by mouse and by arrow keys.
import { byId } from "../draw.js";

/**
 * Selects the first. A tab `x-tab` shows the panel `x-panel`.
 * @param {(name: string) => void} onSelect
 * @returns {(name: string) => void} a way to select one
 */
export function addTabs(onSelect) {
  const names = [...document.querySelectorAll("[role=tab]")].map(({ id }) => id.replace("-tab", ""));
  const select = (/** @type {string} */ chosen) => {
    for (const name of names) {
      byId(`${name}-tab`).setAttribute("aria-selected", String(name === chosen));
      byId(`${name}-tab`).tabIndex = name === chosen ? 0 : -1;
      byId(`${name}-panel`).hidden = name !== chosen;
    }
    byId("panels").scrollTop = 0;
    onSelect(chosen);
  };
  for (const name of names) {
    byId(`${name}-tab`).addEventListener("click", () => select(name));
    byId(`${name}-tab`).addEventListener("keydown", (event) => {
      const shown = names.filter((each) => !byId(`${each}-tab`).hidden);
      const index = shown.indexOf(name);
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % shown.length, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      select(shown.at(target) ?? name);
      byId(`${shown.at(target)}-tab`).focus();
    });
  }
  select(names[0]);
  return select;
}
